/** Markup in everything that a user's data can name, followed through every screen, tab and report. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { openBroker } from '../../app/stream/kafka/open-broker.ts';
import { toCsv } from '../support/engine.ts';
import { until } from '../support/until.ts';
import { riparian } from './command-line.ts';
import { beginConnection, testConnection } from './kafka-steps.ts';
import { launchBrowser } from './launch-browser.ts';
import {
  CELL,
  COLUMN,
  FILE,
  INJECTED,
  KEY,
  LABEL,
  MESSAGE,
  MODEL,
  ROWS,
  shows,
  TARGET,
  visitTabs,
  watchForMarkup,
} from './markup.ts';
import { scenario } from './running-app.ts';
import { choose, chooseTarget, confirm, goTo, press, rowsOf, waitForStage, waitForStat } from './steps.ts';

async function sendMessages(address: string, topic: string) {
  const { signal } = new AbortController();
  const values = ROWS.map((row) => JSON.stringify(row)).toSpliced(-2, 0, `{${MESSAGE}`);
  const broker = await openBroker({ brokers: [address] }, {}, signal);
  try {
    await broker.createTopic(topic, 1);
    const producer = await broker.produce(topic, 'none', assert.fail);
    await producer
      .send(
        values.map((value) => ({ key: KEY, value })),
        signal,
      )
      .finally(() => producer.close());
  } finally {
    await broker.close();
  }
}

async function visitData({ page, folder, chooseFile }) {
  await chooseFile('Open data', join(folder, `absent ${FILE}.csv`));
  await shows(page, `absent ${FILE}`, '[role=alert]');
  await confirm(page, 'Cancel');

  const path = join(folder, `${FILE}.csv`);
  writeFileSync(path, `${toCsv(ROWS).trimEnd()}\n${MESSAGE},2,3,4,5,6,7,8\n`);
  writeFileSync(join(folder, `${FILE} again.csv`), toCsv(ROWS));
  await chooseFile('Open data', join(folder, 'file*.csv'));
  await visitTabs(page, { Files: `${FILE} again` }, 'dialog');
  await confirm(page, 'Cancel');

  await chooseFile('Open data', path);
  await visitTabs(page, { Rows: CELL, Columns: COLUMN, Text: 'cell</title>', Rejected: MESSAGE }, 'dialog');
  await confirm(page, 'Import');
  await waitForStat(page, 'Rows', '500');
  await shows(page, FILE);

  await chooseTarget(page, TARGET);
  await shows(page, COLUMN);
  await goTo(page, 'Data');
  await visitTabs(page, {
    Findings: `${COLUMN} constant`,
    Columns: CELL,
    Target: LABEL,
    Time: 'weekday',
    Associations: `${COLUMN} lat`,
    Map: LABEL,
    Rows: CELL,
    'Rejected rows': MESSAGE,
    Recipe: CELL,
  });

  await press(page, 'Add a step');
  await press(page, 'Map values');
  await page.getByRole('checkbox', { name: COLUMN, exact: true }).check();
  await page.getByLabel('Old value 1').fill(`${CELL}0`);
  await page.getByLabel('New value 1').fill(`new ${CELL}`);
  await confirm(page, 'Add');
  await shows(page, `${CELL}0 → new ${CELL}`);
}

async function visitModels(app) {
  const { page } = app;
  await riparian(app, 'train', FILE, '--target', TARGET, '--trees', '5', '--name', MODEL);
  await goTo(page, 'Train');
  await choose(page, 'Learner', 'k-means clusters');
  await press(page, 'Start training');
  await page.getByRole('region', { name: 'Clusters' }).getByText(COLUMN).first().waitFor();

  await goTo(page, 'Train');
  await choose(page, 'Learner', 'Single tree');
  await chooseTarget(page, TARGET);
  await page.getByLabel('Tune the settings').check();
  await page.getByLabel('Maximum depth').fill('1, 4');
  await press(page, 'Start tuning');
  await press(page, 'Open the model');
  await waitForStat(page, 'Classes', '3');
  await visitTabs(page, {
    Overview: `new ${CELL}`,
    Leaderboard: MODEL,
    Trials: 'Trial',
    Classes: LABEL,
    Calibration: 'Probability of',
    'Confusion matrix': LABEL,
    Features: `${COLUMN} lat`,
    Tree: CELL,
    Playground: LABEL,
  });
}

async function visitStream({ page }, address: string) {
  await sendMessages(address, 'hostile');
  await beginConnection(page, address);
  await confirm(page, 'Save');
  assert.equal(await testConnection(page), null);
  await rowsOf(page, 'Topics').filter({ hasText: 'hostile' }).click();
  await rowsOf(page, 'Messages').filter({ hasText: MESSAGE }).filter({ hasText: KEY }).click();
  await page.getByRole('region', { name: 'Text of the message' }).getByText(MESSAGE).waitFor();

  await press(page, 'Watch this topic');
  await choose(page, 'Start from', 'The beginning');
  await choose(page, 'Window', '500 rows');
  await press(page, 'Start monitoring');
  await waitForStat(page, 'Rows', '500');
  await press(page, 'Stop');
  await waitForStage(page, 'Stopped');
  await rowsOf(page, 'Predictions').filter({ hasText: KEY }).filter({ hasText: LABEL }).first().click();
  await page.getByRole('region', { name: 'Values of the row' }).getByText(CELL).first().waitFor();
  await visitTabs(page, { Drift: COLUMN, 'Confusion matrix': LABEL, 'Rejected messages': MESSAGE });
}

async function visitLearning({ page }) {
  await page.reload();
  await goTo(page, 'Live');
  await choose(page, 'Task', 'Learn from the stream');
  await page.getByLabel('Rows a second').fill('');
  await choose(page, 'Column to predict', TARGET);
  await press(page, 'Start learning');
  await waitForStat(page, 'Learned from', '500');
  await rowsOf(page, 'Learners').first().waitFor();
}

async function visitWorkspace({ page }) {
  await goTo(page, 'Models');
  await press(page, 'Copy as command');
  await shows(page, '<z-mark>', 'dialog');
  await confirm(page, 'Cancel');
  await goTo(page, 'Workspace');
  for (const name of [FILE, MODEL]) await shows(page, name);
}

async function visitReports(app) {
  const { page, folder } = app;
  const [profile, evaluation] = ['profile.html', 'model.html'].map((name) => join(folder, name));
  const models = JSON.parse((await riparian(app, 'models', '--json')).stdout);
  await riparian(app, 'export', models.find(({ learner }) => learner === 'tree').name, '--out', evaluation);
  await goTo(page, 'Data');
  await app.saveFile('Export report', profile);
  await page.getByText('Saved profile.html').waitFor();

  // A model's report shows cells only in its recipe, as JSON.
  for (const [report, cell] of [
    [profile, CELL],
    [evaluation, JSON.stringify(`new ${CELL}`)],
  ]) {
    await page.goto(pathToFileURL(report).href);
    assert.equal(await page.locator(`${INJECTED}, script`).count(), 0);
    const text = await page.locator('body').textContent();
    for (const hostile of [FILE, COLUMN, TARGET, LABEL, cell])
      assert.ok(text.includes(hostile), `${report} lacks ${hostile}`);
  }
}

export function testHostileText(brokerAddress: string) {
  scenario(launchBrowser, 'hostile names, cells and messages stay text everywhere', async (app) => {
    const found = await watchForMarkup(app.page);
    await visitData(app);
    await visitModels(app);
    await visitStream(app, brokerAddress);
    await visitLearning(app);
    await visitWorkspace(app);
    await visitReports(app);
    assert.deepEqual(found, []);

    // The watcher does see markup that gets through.
    await app.page.evaluate((html) => (document.body.innerHTML = html), CELL);
    await until(() => found.length > 0);
  });
}
