import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from './launch-browser.ts';
import { scenario } from './running-app.ts';
import { choose, goTo, press, rowWith, rowsOf, table, waitForText, waitForValue } from './steps.ts';

/** More than the scroll bar has room for at their full height. */
const ROWS = 100_000;

function line(row: number) {
  const town = row % 4 === 0 ? 'north' : 'south';
  const latitude = (town === 'north' ? 52 : 48) + (row % 97) / 100;
  return `r${row + 1},${town},${row % 10 === 0 ? 'refused' : row % 7},0${1 + (row % 9)}/03/2024,${latitude},${(row % 89) / 50}`;
}

scenario(
  launchBrowser,
  'the Data screen shows a file from every side',
  async ({ page, folder, openFile }) => {
    const path = join(folder, 'places.csv');
    writeFileSync(
      path,
      ['id,town,size,day,lat,lon', ...Array.from({ length: ROWS }, (_, row) => line(row))].join('\n'),
    );
    await openFile('Open data', path);

    await press(page, 'Columns');
    const size = rowWith(page, 'Data quality', 'size');
    await size.filter({ hasText: 'category' }).click();
    await page.getByLabel('Add a missing-value word').fill('refused');
    await page.keyboard.press('Enter');
    await size.filter({ hasText: /number\s*10\.0%/ }).waitFor();
    await press(page, 'Count refused as a value');
    await size.filter({ hasText: /category\s*0\.0%/ }).waitFor();

    await rowWith(page, 'Data quality', 'day').click();
    await choose(page, 'Date order', 'Day first');
    await page.getByText('2024-03-01 to 2024-03-09').waitFor();
    await press(page, 'Time');
    await page.getByRole('img', { name: 'Rows by weekday' }).waitFor();

    await choose(page, 'Target', 'town');
    await press(page, 'Target');
    await rowsOf(page, 'Classes of the target')
      .filter({ hasText: /north\s*25,000/ })
      .click();
    await rowsOf(page, 'Target by column')
      .filter({ hasText: /All rows\s*100,000\s*25\.0%/ })
      .waitFor();

    await press(page, 'Associations');
    await waitForText(rowsOf(page, 'Strongest pairs').first(), /town · lat\s*0\.99/);
    await page.getByText('A sample of 30,000 of 100,000 rows').waitFor();

    await press(page, 'Map');
    await page.getByText('Coastlines: Natural Earth').waitFor();
    const scale = await page.locator('[data-scale]').innerText();
    await page.getByLabel(/^Map\./).hover();
    await page.mouse.wheel(0, -900);
    await page.locator('[data-scale]').filter({ hasNotText: scale }).waitFor();
    await choose(page, 'Colour by', '2 clusters');
    await page.getByRole('button', { name: 'Cluster 2' }).waitFor();

    await press(page, 'Rows');
    const rows = table(page, 'Rows');
    const atTop = (id: string) => rowsOf(page, 'Rows').first().getByText(id, { exact: true }).waitFor();
    await page.getByLabel('Go to row').fill('77,777');
    await page.keyboard.press('Enter');
    await atTop('r77777');
    await rows.press('ArrowDown');
    await atTop('r77778');
    await rows.locator('../..').evaluate((viewport) => (viewport.scrollTop = viewport.scrollHeight));
    await rows.getByText(`r${ROWS}`).waitFor();

    await goTo(page, 'Train');
    await waitForValue(page.getByLabel('Column to predict'), 'town');
  },
);
