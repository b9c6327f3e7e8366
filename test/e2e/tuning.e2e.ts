import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeRows, toCsv } from '../support/engine.ts';
import { launchBrowser } from './launch-browser.ts';
import { scenario } from './running-app.ts';
import {
  choose,
  goTo,
  press,
  rowsOf,
  table,
  waitForAtLeast,
  waitForCount,
  waitForStat,
  waitForValue,
} from './steps.ts';

scenario(launchBrowser, 'a tree is tuned on a split by time, and k-means needs no target', async (app) => {
  const { page, folder } = app;
  const rows = makeRows(400, 1, (random, index) => {
    const [x, y] = [random.below(100), random.below(100)];
    return { week: index % 8, x, y, label: x < 70 && y < 70 ? 'in' : 'out' };
  });
  writeFileSync(join(folder, 'points.csv'), toCsv(rows));
  await app.openFile('Open data', join(folder, 'points.csv'));
  await waitForStat(page, 'Rows', '400');

  await goTo(page, 'Train');
  await choose(page, 'Learner', 'k-means clusters');
  await waitForStat(page, 'Training rows', '400');
  assert.equal(await page.getByLabel('Trees').count(), 0);

  await press(page, 'Train on Spark');
  await goTo(page, 'Data');
  await choose(page, 'Target', 'label');
  await press(page, 'Train a model');
  await waitForValue(page.getByLabel('Column to predict'), 'label');
  await choose(page, 'Learner', 'Single tree');
  await choose(page, 'Split rows', 'By time: test on the latest');
  await choose(page, 'Time column', 'week');
  await waitForStat(page, 'Test rows', '100');

  await page.getByLabel('Tune the settings').check();
  await page.getByLabel('Maximum depth').fill('1, 4');
  await press(page, 'Start tuning');
  await page.getByText('Trial 2 did best in 5 folds').waitFor();
  await waitForCount(rowsOf(page, 'Trials'), 2);
  await press(page, 'Open the model');
  await waitForAtLeast(page, 'Test accuracy', 95);

  // Other options bring their plan to the front.
  await goTo(page, 'Train');
  await choose(page, 'Learner', 'Naive Bayes');
  await table(page, 'Columns to learn from').waitFor();
});
