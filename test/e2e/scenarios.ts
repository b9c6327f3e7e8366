/** What must work in both front ends. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../support/until.ts';
import { dataFile } from './environment.ts';
import { scenario, type Launch } from './running-app.ts';
import {
  chooseTarget,
  confirm,
  goTo,
  press,
  readStat,
  rowWith,
  rowsOf,
  table,
  waitForAtLeast,
  waitForAttribute,
  waitForCount,
  waitForStage,
  waitForStat,
  waitForText,
} from './steps.ts';

export function testScenarios(launch: Launch) {
  scenario(launch, 'real tickets become a forest that scores a replayed file', async ({ page, openFile }) => {
    await openFile('Open data', dataFile('nyc-parking/train.csv'));
    await waitForStat(page, 'Rows', '16,636');

    await chooseTarget(page, 'Violation Precinct');
    await page.getByRole('checkbox', { name: 'Violation Location', checked: false }).waitFor();
    await page.getByRole('checkbox', { name: 'Issuer Precinct', checked: true }).waitFor();
    await press(page, 'Start training');
    await waitForAtLeast(page, 'Test accuracy', 96);
    await press(page, 'Confusion matrix');
    assert.ok(Number(await page.getByLabel(/^Confusion matrix\./).getAttribute('data-span')) <= 15);

    await press(page, 'Score a stream');
    await openFile('Open a file', dataFile('nyc-parking/test.csv'));
    await page
      .getByLabel('Data to replay')
      .locator('option:checked', { hasText: 'test' })
      .waitFor({ state: 'attached' });
    await page.getByLabel('Rows a second').fill('1000');
    await page.getByRole('combobox', { name: 'Window' }).selectOption({ label: '500 rows' });
    await press(page, 'Start replay');
    assert.ok((await readStat(page, 'Rows')) < 4160, 'windows show while the replay runs');

    await goTo(page, 'Data');
    await goTo(page, 'Live');
    await waitForStage(page, 'Finished');
    await waitForStat(page, 'Rows', '4,160');
    await waitForAtLeast(page, 'Accuracy', 96);
    await waitForCount(rowsOf(page, 'Windows'), 9);
    await rowsOf(page, 'Windows').last().click();
    await page.getByRole('heading', { name: 'Window 0', exact: true }).waitFor();
    await waitForAttribute(table(page, 'Predictions'), 'aria-rowcount', '501');
    await press(page, 'Confusion matrix');
    await rowsOf(page, 'Most common mistakes').first().waitFor();
  });

  scenario(
    launch,
    'the sample reaches live predictions in five clicks, and the replay pauses and stops',
    async ({ page }) => {
      for (const button of [
        'Try the sample',
        'Train a model',
        'Start training',
        'Score a stream',
        'Start replay',
      ]) {
        await press(page, button);
      }
      await rowsOf(page, 'Predictions').first().waitFor();

      await press(page, 'Pause');
      const top = () => rowsOf(page, 'Windows').first().locator('td').first().innerText().then(Number);
      const shown = await top();
      await page.getByText(/Paused, with \d+ newer/).waitFor();
      assert.equal(await top(), shown);
      await press(page, 'Follow');
      await until(async () => (await top()) > shown);

      await press(page, 'Stop');
      await waitForStage(page, 'Stopped');
      assert.ok((await readStat(page, 'Correct')) > (await readStat(page, 'Incorrect')));
    },
  );

  scenario(
    launch,
    'training carries on behind another screen, and a cancel leaves no model',
    async ({ page }) => {
      await press(page, 'Try the sample');
      await press(page, 'Train a model');
      await page.getByLabel('Trees').fill('10000');
      await press(page, 'Start training');
      await goTo(page, 'Data');
      await page.getByText(/of 10,000 trees.* left/).waitFor();
      await page.getByRole('region', { name: 'Training' }).getByRole('button', { name: 'Cancel' }).click();
      await page.getByText('Training was cancelled.').waitFor();

      await page.reload();
      await press(page, 'Columns');
      await table(page, 'Data quality').waitFor();
      await goTo(page, 'Models');
      await page.getByText('No models yet').waitFor();
    },
  );

  scenario(launch, 'odd names stay text, bad rows are listed, and the plan can be overruled', async (app) => {
    const { page, folder, openFile } = app;
    const markup = '<b id=injected>bold</b>';
    const labels = [markup, '__proto__', 'constructor'];
    const rows = Array.from(
      { length: 300 },
      (_, row) => `${row % 7},${row % 5},${row % 11},${labels[row % 3]}`,
    );
    const path = join(folder, 'odd.csv');
    writeFileSync(path, [`__proto__,twin,twin,${markup}`, '1,2,3,4,5,6', ...rows].join('\n'));

    await openFile('Open data', path);
    await waitForStat(page, 'Rejected rows', '1');
    await press(page, 'Columns');
    await waitForCount(rowsOf(page, 'Data quality'), 4);
    await press(page, 'Rejected rows');
    await waitForText(rowsOf(page, 'Rejected rows'), /^2\s.*1,2,3,4,5,6/s);

    await chooseTarget(page, markup);
    await page.getByRole('checkbox', { name: '__proto__' }).uncheck();
    await press(page, 'Start training');
    await page.getByText('1 column left out').waitFor();
    await press(page, 'Classes');
    for (const label of labels) await rowWith(page, 'Classes', label).waitFor();
    await waitForCount(rowsOf(page, 'Classes'), labels.length);
    assert.equal(await page.locator('#injected').count(), 0);
  });

  scenario(
    launch,
    'a missing file and a damaged model are explained',
    async ({ page, folder, chooseFile }) => {
      await chooseFile('Open data', join(folder, 'absent.csv'));
      await waitForText(page.getByRole('dialog', { name: 'Import data' }).getByRole('alert'), /absent\.csv/);
      await confirm(page, 'Cancel');

      const path = join(folder, 'damaged.riparian');
      writeFileSync(path, 'not a model');
      await goTo(page, 'Models');
      await chooseFile('Open a model', path);
      await waitForText(page.getByRole('main').getByRole('alert'), /Opening the model failed\. /);
    },
  );
}
