import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmdirSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertWhole, builtCommandLine, LEARN, MONITOR, TRAIN } from './mishaps.ts';

const skip =
  process.platform === 'linux' && process.getuid() === 0 ? false : 'Mounting needs root, on Linux.';

test(
  'on a full disk every job says so, nothing is lost, and deleting makes room',
  { skip },
  async (context) => {
    const line = builtCommandLine();
    const disk = mkdtempSync(join(tmpdir(), 'riparian-disk-'));
    execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=4m', 'tmpfs', disk]);
    context.after(() => {
      execFileSync('umount', [disk]);
      rmdirSync(disk);
    });
    const [workspace, filler] = [join(disk, 'workspace'), join(disk, 'filler')];
    const succeed = (...args) => line.succeed(...args, '--workspace', workspace);
    function leaveFree(kilobytes) {
      const { bavail, bsize } = statfsSync(disk);
      writeFileSync(filler, Buffer.alloc(bavail * bsize - kilobytes * 1024));
    }
    await succeed('train', 'rows.csv', '--target', 'label', '--trees', '3', '--name', 'model');
    await succeed(...MONITOR, '--limit', '200');

    for (const [kilobytes, job] of [
      [200, ['import', 'large.csv']],
      [200, ['sample']],
      [4, [...TRAIN, '--trees', '20']],
      [200, MONITOR],
      [200, LEARN],
    ] as const) {
      leaveFree(kilobytes);
      const { status, stderr } = await line.run(...job, '--workspace', workspace);
      assert.match(stderr, /The disk is full\./, job[0]);
      assert.equal(status, 1);
      rmSync(filler);
      const { datasets, models } = await assertWhole(workspace);
      assert.deepEqual([datasets.length, models.at(-1).name], [1, 'model']);
    }

    leaveFree(0);
    assert.match(await succeed('workspace'), /data set +rows/);
    await succeed('datasets', 'delete', 'rows');
    rmSync(filler);
    assert.deepEqual((await assertWhole(workspace)).datasets, []);
  },
);
