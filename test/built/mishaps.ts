/** What the trials of kills and of a full disk share. */
import assert from 'node:assert/strict';
import { globSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { openEngine } from '../../app/engine/engine.ts';
import { commandLine } from '../support/command-line.ts';
import { labelledCsv } from '../workspace/tables.ts';

export const TRAIN = ['train', 'rows', '--target', 'label', '--threads', '1'];
const REPLAY = ['--replay', 'rows', '--window', '200rows', '--json'];
export const MONITOR = ['monitor', 'model', ...REPLAY];
export const LEARN = ['learn', '--target', 'label', ...REPLAY];

/** The built command line, in a folder that has `rows.csv` and `large.csv`. */
export function builtCommandLine() {
  const line = commandLine(process.execPath, join(import.meta.dirname, '../../out/main/cli.cjs'));
  writeFileSync(join(line.folder, 'rows.csv'), labelledCsv(4000));
  writeFileSync(join(line.folder, 'large.csv'), labelledCsv(150_000, 2));
  return { ...line, workspace: join(line.folder, 'workspace') };
}

/** Opens the workspace anew, reads all that it lists, and finds nothing else in it but checkpoints. */
export async function assertWhole(workspace) {
  const engine = openEngine(workspace);
  try {
    const use = await engine.call('describeWorkspace', {});
    assert.deepEqual(globSync('**/*.partial', { cwd: workspace }), []);
    assert.equal(
      globSync('{datasets,models}/*', { cwd: workspace }).length,
      use.datasets.length + use.models.length,
    );
    for (const name of globSync('**/*.sqlite', { cwd: workspace })) {
      const database = new Sqlite(join(workspace, name));
      assert.equal(database.pragma('integrity_check', { simple: true }), 'ok');
      database.close();
    }
    const checkpoints = globSync(join(workspace, 'checkpoints/*.riparian'));
    for (const model of [...use.models.map(({ path }) => path), ...checkpoints])
      await engine.call('describeModel', { model });
    for (const { id, status, totals } of use.runs) {
      const windows = await engine.call('listWindows', { run: id, limit: 1000 });
      assert.notEqual(status, 'running');
      assert.equal(
        windows.reduce((sum, { rows }) => sum + rows, 0),
        totals?.rows ?? 0,
      );
    }
    return use;
  } finally {
    await engine.close();
  }
}
