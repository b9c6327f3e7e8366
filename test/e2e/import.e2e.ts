import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'node:test';
import { riparian } from './command-line.ts';
import { launchBrowser } from './launch-browser.ts';
import { launchElectron } from './launch-electron.ts';
import { type Launch, type RunningApp, scenario } from './running-app.ts';
import { choose, confirm, copyCommand, press, typePath, waitForStat, waitForValue } from './steps.ts';

/** In Windows-1250, where ř is the byte that Windows-1252 takes for ø. */
function writeSales(path: string) {
  const rows = Array.from(
    { length: 24 },
    (_, row) => `${['P\xf8erov', 'Brno', '-'][row % 3]};0${1 + (row % 9)}/04/2021;${row % 5},5`,
  );
  writeFileSync(path, ['Sales in 2021', 'Town;Day;Amount', ...rows].join('\r\n'), 'latin1');
}

async function correctSales(app: RunningApp) {
  const { page, folder, chooseFile } = app;
  writeSales(join(folder, 'sales.csv'));
  await chooseFile('Open data', join(folder, 'sales.csv'));
  await page.getByText('does 01/04/2021 mean 1 April or 4 January?').waitFor();
  await waitForValue(page.getByLabel('Separator'), ';');
  await waitForValue(page.getByLabel('Lines to skip'), '1');

  await choose(page, 'Encoding', 'Central European (Windows-1250)');
  await page.getByRole('cell', { name: 'Přerov' }).first().waitFor();
  await press(page, '1 April: day first');
  await page.getByText('The first rows do not tell').waitFor({ state: 'detached' });
  await page.getByLabel('Name', { exact: true }).fill('czech');
  assert.match(
    await copyCommand(page),
    /sales\.csv --name czech --encoding windows-1250 --date-order day-first$/,
  );
  await confirm(page, 'Import');
  await waitForStat(page, 'Rows', '24');

  await press(page, 'Import options');
  await page.getByRole('dialog').getByRole('button', { name: 'Columns', exact: true }).click();
  await page.getByLabel('Missing words of Town').fill('-');
  await page.getByLabel('Name of column 1').fill('City');
  await confirm(page, 'Import again');
  await page.locator('option[value="City"]').first().waitFor({ state: 'attached' });

  const [city, day, amount] = JSON.parse((await riparian(app, 'profile', 'czech', '--json')).stdout).columns;
  assert.deepEqual([city.missing, city.top.map(({ value }) => value).sort()], [8, ['Brno', 'Přerov']]);
  assert.deepEqual([day.histogram.min, day.histogram.max], [Date.UTC(2021, 3, 1), Date.UTC(2021, 3, 9)]);
  assert.equal(amount.kind, 'number');
}

async function importParts({ page, folder }: RunningApp, browseButton: string) {
  const parts = join(folder, 'parts.csv');
  mkdirSync(parts);
  for (const part of [0, 1, 2]) writeFileSync(join(parts, `part-0000${part}.csv`), `a,b\n${part},x\n7,y\n`);
  writeFileSync(join(parts, '_SUCCESS'), '');

  await press(page, browseButton);
  await typePath(page, parts);
  await page.getByRole('button', { name: 'part-00002.csv' }).waitFor();
  await press(page, 'Open this whole folder');
  await page.getByText('3 files').waitFor();
  await page.keyboard.press('Enter');
  await waitForStat(page, 'Rows', '6');
}

function testImporting(launch: Launch, browseButton: string) {
  scenario(launch, 'a folder of parts takes one Enter, and an odd file is corrected', async (app) => {
    await importParts(app, browseButton);
    await correctSales(app);
  });
}

describe('importing in Chromium', () => testImporting(launchBrowser, 'Open data'));
describe('importing in Electron', () => testImporting(launchElectron, 'Folder or address'));
