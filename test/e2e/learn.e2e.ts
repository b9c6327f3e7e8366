import { dataFile } from './environment.ts';
import { launchBrowser } from './launch-browser.ts';
import { scenario } from './running-app.ts';
import { choose, goTo, press, rowsOf, waitForCount, waitForStat, waitForText } from './steps.ts';

scenario(launchBrowser, 'learners are compared on a replay, and their models are kept', async (app) => {
  const { page } = app;
  await app.openFile('Open data', dataFile('other/electricity.csv'));
  await goTo(page, 'Live');
  await press(page, 'Learn from a stream');
  await choose(page, 'Window', '1,000 rows');
  await page.getByLabel('Rows a second').fill('');
  await choose(page, 'Column to predict', 'class');
  await page.getByLabel('k-means').check();
  await press(page, 'Start learning');

  await waitForStat(page, 'Learned from', '45,312');
  await page.getByRole('img', { name: 'Accuracy of each learner, by window' }).waitFor();
  await page.getByRole('button', { name: 'class-sgd', exact: true }).waitFor();
  await waitForCount(rowsOf(page, 'Learners'), 4);
  await waitForText(rowsOf(page, 'Learners').nth(1), /SGD\s+[78]\d\.\d+%/);
  await press(page, 'class-sgd');
  await page
    .getByRole('heading', { name: /^(Models|class-sgd)/ })
    .first()
    .waitFor();
});
