import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { makeRows, toCsv } from '../support/engine.ts';
import { eventually } from '../support/until.ts';
import { findViolations } from './accessibility.ts';
import { launchBrowser } from './launch-browser.ts';
import { scenario } from './running-app.ts';
import { choose, chooseTarget, confirm, goTo, press, table, waitForStat, waitForValue } from './steps.ts';

const rowsWith = (column: string, count: number) =>
  toCsv(
    makeRows(count, count, (random) => {
      const zone = random.below(4);
      return { [column]: `WOMBWELL MEWS ${zone}`, size: random.below(9999), y: `y${zone}` };
    }),
  );

/** The zones' letters are wider than most. */
const waitForWholeZones = (rows: Locator) =>
  eventually(async () => {
    const zones = rows.getByText('WOMBWELL MEWS');
    const hidden = await zones.evaluateAll((cells) =>
      cells.map((cell) => cell.scrollWidth - cell.clientWidth),
    );
    assert.deepEqual([...new Set(hidden)], [0]);
  });

scenario(
  launchBrowser,
  'a model is tested on a file and scores it, and the target outlasts a reload',
  async (app) => {
    const { page, folder } = app;
    const write = (name: string, text: string) => {
      writeFileSync(join(folder, name), text);
      return join(folder, name);
    };
    await app.openFile('Open data', write('zones.csv', rowsWith('zone', 400)));
    await press(page, 'Rows');
    await waitForWholeZones(table(page, 'Rows'));
    await chooseTarget(page, 'y');
    await app.openFile('Open a file', write('later.csv', rowsWith('zone', 90)));
    await waitForStat(page, 'Test rows', '90');
    await press(page, 'Start training');
    await press(page, 'Features');
    await table(page, 'Ranked columns').getByText('zone').waitFor();

    await press(page, 'Playground');
    await press(page, 'Choose a row');
    await waitForWholeZones(table(page, 'Rows'));
    await confirm(page, 'Close');

    await press(page, 'Score a file');
    await press(page, 'Measure accuracy');
    await page.getByText(/^100.0%, against/).waitFor();
    await choose(page, 'Column to copy beside each prediction', 'y');
    await app.saveFile('Save predictions…', join(folder, 'out.csv'));
    await page.getByText('Saved 90 predictions').waitFor();
    assert.match(
      readFileSync(join(folder, 'out.csv'), 'utf8'),
      /^y,prediction,confidence\n((y\d),\2,.*\n){90}$/,
    );
    assert.deepEqual(await findViolations(page), []);
    await confirm(page, 'Close');

    // A second model has a ranking of its own.
    await goTo(page, 'Data');
    await app.openFile('Open data', write('wards.csv', rowsWith('ward', 300)));
    await waitForStat(page, 'Rows', '300');
    await chooseTarget(page, 'y');
    await press(page, 'Start training');
    await press(page, 'Features');
    await table(page, 'Ranked columns').getByText('ward').waitFor();

    await page.reload();
    await goTo(page, 'Train');
    await table(page, 'Columns to learn from').waitFor();
    await waitForValue(page.getByLabel('Column to predict'), 'y');
  },
);
