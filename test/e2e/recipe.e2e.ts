import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from './launch-browser.ts';
import { scenario } from './running-app.ts';
import { chooseTarget, confirm, press, rowsOf, waitForStat, waitForText } from './steps.ts';

const COUNTIES = ['K', 'BK', 'Q', 'R'];

scenario(launchBrowser, 'a recipe is built, mended, kept, trained with and saved', async (app) => {
  const { page, folder } = app;
  const steps = page.getByRole('list', { name: 'Steps', exact: true }).getByRole('listitem');
  const tick = (list: string, name: string) =>
    page.getByRole('group', { name: list }).getByRole('checkbox', { name, exact: true }).check();
  async function startStep(title: string) {
    await press(page, 'Add a step');
    await press(page, title);
  }

  const lines = Array.from({ length: 200 }, (_, row) => `${COUNTIES[row % 4]},${row % 7},${row % 24}:30\n`);
  writeFileSync(join(folder, 'tickets.csv'), `county,size,time\n${lines.join('')}`);
  await app.openFile('Open data', join(folder, 'tickets.csv'));
  await press(page, 'Recipe');

  await startStep('Map values');
  await tick('Columns', 'county');
  await page.getByLabel('Old value 1').fill('BK');
  await page.getByLabel('New value 1').fill('K');
  await confirm(page, 'Add');
  await rowsOf(page, 'Prepared rows').nth(1).getByText('K', { exact: true }).waitFor();

  await startStep('Add parts of a time');
  await page.getByLabel('Column').selectOption('time');
  await tick('Parts', 'hour');
  await confirm(page, 'Add');
  await steps.nth(1).getByText('200 rows and 4 columns left').waitFor();

  await startStep('Filter rows');
  await page.getByLabel('Column').selectOption('time hour');
  await page.getByLabel('Up to and including').fill('11');
  await confirm(page, 'Add');
  await steps.nth(2).getByText('104 rows and 4 columns left').waitFor();

  await press(page, 'Move step 3 up');
  await waitForText(steps.nth(1).getByRole('alert'), /time hour/);
  await press(page, 'Undo');
  await steps.nth(2).getByText('104 rows and 4 columns left').waitFor();

  await page.reload();
  await chooseTarget(page, 'county');
  await page.getByText('recipe of 3 steps, which leaves 104 rows').waitFor();
  await waitForStat(page, 'Classes', '3');
  await press(page, 'Start training');
  await page.getByText('county · BK → K').waitFor();

  await chooseTarget(page, 'county');
  await press(page, 'Edit the recipe');
  await press(page, 'Clear');
  await press(page, 'Take from a model');
  await confirm(page, 'Take');
  await app.saveFile('Save as a file', join(folder, 'saved.json'));
  await page.getByText(/^Saved as/).waitFor();
  const saved = JSON.parse(readFileSync(join(folder, 'saved.json'), 'utf8'));
  assert.equal(saved.target, 'county');
  assert.deepEqual(saved.steps[2], { step: 'filter', column: 'time hour', max: '11' });

  await press(page, 'Clear');
  await app.openFile('Open a recipe', join(folder, 'saved.json'));
  await steps.nth(2).getByText('104 rows and 4 columns left').waitFor();
});
