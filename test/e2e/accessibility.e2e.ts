import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findViolations, tabTo } from './accessibility.ts';
import { launchBrowser } from './launch-browser.ts';
import { scenario } from './running-app.ts';
import { acceptPreview, choose, chooseTarget, goTo, press, rowsOf, table, waitForStage } from './steps.ts';

/** With what the sample lacks: coordinates, and a row to reject. */
function placesCsv() {
  const line = (row: number) => `${row % 3 ? 'north' : 'south'},${48 + row / 97},${2 + (row % 89) / 53}`;
  return ['town,lat,lon', ...Array.from({ length: 200 }, (_, row) => line(row)), '1,2,3,4'].join('\n');
}

scenario(
  launchBrowser,
  'the keyboard alone reaches live predictions, and axe passes every screen',
  async (app) => {
    const { page, folder } = app;
    const violations: string[] = [];
    const button = (name: string) => page.getByRole('main').getByRole('button', { name, exact: true });
    let clicks = 0;
    await page.exposeFunction('countClick', () => clicks++);
    await page.evaluate('addEventListener("click", () => countClick(), true)');

    async function audit(screen: string) {
      violations.push(...(await findViolations(page)).map((violation) => `${screen}: ${violation}`));
    }
    async function auditTabs(...names: string[]) {
      for (const name of names) {
        await page.locator('.toolbar > [aria-pressed]', { hasText: name }).last().press('Enter');
        await audit(name);
      }
    }
    async function auditDialog(opener: string) {
      await button(opener).press('Enter');
      await page.getByRole('dialog').waitFor();
      await audit(opener);
      await page.keyboard.press('Escape');
      await button(opener).and(page.locator(':focus')).waitFor();
    }

    await button('Try the sample').waitFor();
    await audit('Welcome');
    for (const name of [
      'Try the sample',
      'Train a model',
      'Start training',
      'Score a stream',
      'Start replay',
    ]) {
      await tabTo(page, button(name));
      await page.keyboard.press('Enter');
    }
    await rowsOf(page, 'Predictions').first().waitFor();
    assert.equal(clicks, 5);

    await tabTo(page, table(page, 'Predictions'));
    await page.keyboard.press('ArrowDown');
    await page.getByRole('region', { name: 'Values of the row' }).getByRole('term').first().waitFor();
    await tabTo(page, button('Stop'));
    await page.keyboard.press('Enter');
    await waitForStage(page, 'Stopped');
    await audit('Windows');
    await auditTabs('Drift', 'Confusion matrix', 'Rejected messages');
    await press(page, 'New run');
    await audit('Live');

    await goTo(page, 'Models');
    await auditTabs('Overview', 'Leaderboard', 'Classes', 'Confusion matrix', 'Calibration');
    await auditTabs('Playground', 'Tree');
    await auditDialog('Export');
    await goTo(page, 'Train');
    await table(page, 'Columns to learn from').waitFor();
    await audit('Train');
    await auditDialog('Copy as command');
    await press(page, 'Train on Spark');
    await audit('Spark');
    await press(page, 'Train on this computer');
    await goTo(page, 'Workspace');
    await page.getByRole('grid').first().waitFor();
    await audit('Workspace');
    await goTo(page, 'Data');
    await auditTabs('Findings', 'Columns', 'Target', 'Time', 'Associations', 'Rows', 'Recipe');
    await auditDialog('Add a step');
    await auditDialog('Open data');

    const places = join(folder, 'places.csv');
    writeFileSync(places, placesCsv());
    await app.chooseFile('Open data', places);
    await page.getByRole('table', { name: 'First rows' }).waitFor();
    await audit('Import preview');
    await acceptPreview(page, places);
    await page.getByRole('heading', { name: 'places', exact: true }).waitFor();
    await auditTabs('Map', 'Rejected rows');
    // On the sample, ranking the columns takes seconds.
    await chooseTarget(page, 'town');
    await press(page, 'Start training');
    await auditTabs('Features');

    await goTo(page, 'Live');
    await choose(page, 'Task', 'Learn from the stream');
    await audit('Learning');

    await goTo(page, 'Kafka');
    await auditDialog('Add a connection');
    await press(page, 'Add a connection');
    await page.getByLabel('Name', { exact: true }).fill('lab');
    await page.getByLabel('Brokers').fill('127.0.0.1:9092');
    await page.keyboard.press('Enter');
    await page.getByText('Not connected').waitFor();
    await audit('Kafka');

    assert.deepEqual(violations, []);
  },
);
