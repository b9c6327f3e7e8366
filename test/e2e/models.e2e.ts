import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeRows, toCsv } from '../support/engine.ts';
import { launchBrowser } from './launch-browser.ts';
import { scenario } from './running-app.ts';
import {
  chooseTarget,
  press,
  rowsOf,
  table,
  waitForAttribute,
  waitForCount,
  waitForText,
  waitForTexts,
} from './steps.ts';

scenario(
  launchBrowser,
  'a mistake leads from the matrix to its rows, and on to the playground',
  async (app) => {
    const { page, folder } = app;
    const rows = makeRows(3000, 1, (random) => {
      const zone = random.below(30);
      return {
        zone: `z${zone}`,
        size: random.below(999),
        y: `<i>${random.below(9) ? zone : (zone + 1) % 30}`,
      };
    });
    writeFileSync(join(folder, 'zones.csv'), toCsv(rows));
    await app.openFile('Open data', join(folder, 'zones.csv'));
    await chooseTarget(page, 'y');
    await press(page, 'Start training');

    await press(page, 'Leaderboard');
    const board = page.getByRole('table', { name: 'Leaderboard' });
    await waitForText(board, /y-forest.*Majority baseline/s);
    await press(page, 'Calibration');
    await rowsOf(page, 'Calibration').first().waitFor();
    await press(page, 'Tree');
    await page
      .getByRole('region', { name: 'Tree' })
      .getByText(/^is "z\d+"/)
      .first()
      .waitFor();

    await press(page, 'Confusion matrix');
    const matrix = page.getByLabel(/^Confusion matrix\./);
    await matrix.press('0');
    await waitForAttribute(matrix, 'data-span', '30');
    await matrix.press('Home');
    await matrix.press('ArrowRight');
    await waitForText(page.locator('[data-cell]'), /of <i>\d+ predicted as <i>\d+/);

    const mistake = rowsOf(page, 'Most common mistakes').first();
    await mistake.waitFor();
    const [, predicted, count] = await mistake.locator('td').allInnerTexts();
    await mistake.click();
    await matrix.press('Enter');
    await table(page, 'Rows').waitFor();
    await waitForCount(rowsOf(page, 'Rows'), Number(count));
    await rowsOf(page, 'Rows').first().click();

    const prediction = page.locator('[data-prediction]');
    await waitForTexts(prediction, [predicted]);
    const other = predicted === '<i>3' ? 4 : 3;
    await page.getByLabel('zone', { exact: true }).fill(`z${other}`);
    await prediction.getByText(`<i>${other}`, { exact: true }).waitFor();
    await waitForText(page.getByRole('region', { name: 'What drove it' }), /^.*\n+zone\s+\+/);
  },
);
