import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { toCsv } from '../support/engine.ts';
import { launchBrowser } from './launch-browser.ts';
import { scenario } from './running-app.ts';
import { waitForText } from './steps.ts';

const NAME = '"><img src=x onerror=alert(1)>';
const CELL = '</title></svg><script>alert(2)</script>';

scenario(launchBrowser, 'a remedy is applied and undone, and the report keeps text as text', async (app) => {
  const { page, folder } = app;
  const rows = Array.from({ length: 200 }, (_, row) => ({
    [NAME]: CELL,
    year: row % 9 === 0 ? 0 : 1990 + (row % 29),
    sold: `0${1 + (row % 7)}/10/2020`,
  }));
  writeFileSync(join(folder, 'cars.csv'), toCsv(rows));
  await app.openFile('Open data', join(folder, 'cars.csv'));

  const question = page.getByRole('region', { name: 'Day or month first?' });
  await question.getByRole('button', { name: 'Day first', exact: true }).click();
  await question.waitFor({ state: 'detached' });

  const year = page
    .getByRole('region', { name: 'Placeholder values' })
    .getByRole('listitem', { name: 'year' });
  await waitForText(year, /23 rows \(11\.5%\)/);
  await year.getByRole('button', { name: 'Make missing' }).click();
  await year.getByText('In the recipe').waitFor();
  await page.keyboard.press('Enter');
  await year.getByRole('button', { name: 'Make missing' }).waitFor();

  const report = join(folder, 'report.html');
  await app.saveFile('Export report', report);
  await page.getByText('Saved report.html').waitFor();

  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(report).href);
  assert.equal(await page.locator('script, img').count(), 0);
  assert.equal(await page.locator('figure h3').first().innerText(), NAME);
  assert.equal(await page.locator('svg title').first().textContent(), `${CELL}: 200`);
  assert.deepEqual(
    requests.filter((url) => url !== pathToFileURL(report).href),
    [],
  );
});
