/** The Live screen without a broker, in both front ends. */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { riparian, trainOnTickets } from './command-line.ts';
import { dataFile } from './environment.ts';
import { scenario, type Launch } from './running-app.ts';
import {
  choose,
  confirm,
  goTo,
  press,
  rowsOf,
  table,
  waitForAtLeast,
  waitForAttribute,
  waitForStage,
  waitForStat,
  waitForText,
  waitForTexts,
} from './steps.ts';

const MARKUP = '<b id=injected>bold</b>';

/** Real tickets as one batch of unnamed fields: without their label, and all from one made-up state. */
function shiftedBatch(rows: number) {
  const [header, ...lines] = readFileSync(dataFile('nyc-parking/test.csv'), 'utf8').trim().split('\n');
  const names = header.split(',');
  const batch = lines
    .filter((line) => !line.includes('"'))
    .slice(0, rows)
    .map((line) => {
      const values = line.split(',');
      values[names.indexOf('Violation Precinct')] = '';
      values[names.indexOf('Registration State')] = MARKUP;
      return Object.fromEntries(values.reverse().map((value, index) => [`feature${index}`, value]));
    });
  return { columns: names.reverse().join(','), line: `${JSON.stringify({ ...batch })}\n` };
}

export function testLiveScenarios(launch: Launch) {
  scenario(
    launch,
    'a socket of unlabelled rows shows drift and rejects, and its model is swapped',
    async (app, context) => {
      const { page } = app;
      await trainOnTickets(app, 'first');
      await trainOnTickets(app, 'second');
      const sender = createServer().listen(0, '127.0.0.1');
      context.after(() => sender.close());
      await once(sender, 'listening');
      const { columns, line } = shiftedBatch(1500);

      await goTo(page, 'Live');
      await choose(page, 'Model', 'first');
      await choose(page, 'Source', 'TCP socket');
      await page.getByLabel('Host').fill('127.0.0.1');
      await page.getByLabel('Port', { exact: true }).fill(`${sender.address().port}`);
      await page.getByLabel('Column names').fill(columns);
      const connected = once(sender, 'connection');
      await press(page, 'Start monitoring');
      const [socket] = await connected;
      await page.getByText('No rows arrived in this window').waitFor();

      socket.write(`${line}${MARKUP}\n`);
      await waitForStat(page, 'Rows', '1,500');
      await waitForStat(page, 'Rejected', '1');
      await waitForStat(page, 'Accuracy', '–');
      await waitForAtLeast(page, 'Estimated', 50);
      await page.getByText(/Drift in .*Registration State/).waitFor();
      await page.getByRole('button', { name: /^Drift/ }).click();
      await waitForText(rowsOf(page, 'Drift by column').first(), /Registration State\s+drifted/);
      await page.getByRole('button', { name: /^Rejected messages/ }).click();
      await rowsOf(page, 'Rejected messages').filter({ hasText: MARKUP }).waitFor();

      await press(page, 'Swap model');
      await confirm(page, 'Swap');
      await page.getByText('Now scoring with second.').waitFor();
      socket.end(line);
      await waitForStage(page, 'Finished');
      await waitForStat(page, 'Rows', '3,000');
      await press(page, 'Windows');
      await rowsOf(page, 'Predictions').first().click();
      await page.getByRole('region', { name: 'Values of the row' }).getByText(MARKUP).waitFor();
      assert.equal(await page.locator('#injected').count(), 0);
    },
  );

  scenario(
    launch,
    'a long run of the command line opens, scrolls to its start and is deleted',
    async (app) => {
      const { page } = app;
      await trainOnTickets(app, 'tickets');
      await riparian(
        app,
        'monitor',
        'tickets',
        '--replay',
        dataFile('nyc-parking/test.csv'),
        '--window',
        '2rows',
      );

      await goTo(page, 'Live');
      await rowsOf(page, 'Runs').click();
      await waitForStat(page, 'Rows', '4,160');
      await waitForAttribute(table(page, 'Windows'), 'aria-rowcount', '2081');
      assert.ok((await rowsOf(page, 'Windows').count()) < 100);
      await table(page, 'Windows').press('End');
      await page.getByRole('heading', { name: 'Window 0', exact: true }).waitFor();
      await waitForTexts(rowsOf(page, 'Predictions').locator('td:first-child'), ['1', '2']);

      await page.getByRole('button', { name: /^Delete run/ }).click();
      await confirm(page, 'Delete');
      await page.getByText('No runs yet').waitFor();
    },
  );
}
