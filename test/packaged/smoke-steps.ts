/** What every installed app must do, on any system. */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chooseTarget, confirm, press, waitForAtLeast, waitForStat } from '../e2e/steps.ts';
import { call, type InstalledApp } from './launch-installed.ts';

export const ROWS = 2000;

const speciesOf = (depth: number, shade: number) => (depth > 60 ? 'reed' : shade < 12 ? 'willow' : 'alder');

/** Returns the arguments with which the system opens a file in the app. */
export function writePlants(folder: string) {
  const lines = Array.from(
    { length: ROWS },
    (_, row) => `${row % 101},${row % 23},${speciesOf(row % 101, row % 23)}\n`,
  );
  writeFileSync(join(folder, 'plants.csv'), `depth,shade,species\n${lines.join('')}`);
  return [join(folder, 'plants.csv')];
}

/** Parsing and growing trees happen only on worker threads. Returns the model's path. */
export async function importAndTrain({ page }: InstalledApp): Promise<string> {
  await confirm(page, 'Import');
  await waitForStat(page, 'Rows', ROWS.toLocaleString('en-US'));
  await chooseTarget(page, 'species');
  await page.getByLabel('Trees').fill('10');
  await press(page, 'Start training');
  await waitForAtLeast(page, 'Test accuracy', 95);
  const [model] = await call(page, 'listModels', {});
  return model.path;
}

export async function exportEveryWay({ page, folder }: InstalledApp, model: string) {
  for (const name of ['model.riparian', 'model.onnx', 'model.mjs', 'report.html']) {
    await call(page, 'exportModel', { model, out: join(folder, name) });
  }
  assert.deepEqual(readFileSync(join(folder, 'model.riparian')), readFileSync(model));
  assert.ok(readFileSync(join(folder, 'model.onnx')).includes('willow'));
  assert.match(readFileSync(join(folder, 'report.html'), 'utf8'), /willow/);
  const { predict } = await import(pathToFileURL(join(folder, 'model.mjs')).href);
  assert.equal(predict({ depth: '20', shade: '3' }).label, 'willow');
}
