import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { labelledCsv } from '../workspace/tables.ts';
import { riparian } from './command-line.ts';
import { launchBrowser } from './launch-browser.ts';
import { scenario } from './running-app.ts';
import { confirm, copyCommand, goTo, press, rowsOf, waitForText } from './steps.ts';

scenario(launchBrowser, 'the page and the command line keep one workspace in order', async (app) => {
  const { page } = app;
  const heading = (name: string) => page.getByRole('heading', { name, exact: true }).waitFor();
  const data = join(app.folder, 'rows.csv');
  writeFileSync(data, labelledCsv(600));
  await riparian(app, 'train', data, '--target', 'label', '--trees', '3', '--name', 'first');
  await heading('rows');

  await press(page, 'Rename data set rows');
  await page.getByRole('dialog').getByLabel('Name').fill('my rows');
  await confirm(page, 'Rename');
  await heading('my rows');
  await goTo(page, 'Models');
  const command = await copyCommand(page);
  assert.match(command, /^riparian --workspace \S+ train 'my rows' --target label/);
  await page.context().grantPermissions(['clipboard-read']);
  assert.equal(await page.evaluate('navigator.clipboard.readText()'), command);

  await riparian(app, 'models', 'delete', 'first');
  await heading('No models yet');
  await goTo(page, 'Workspace');
  await waitForText(rowsOf(page, 'Contents'), /^my rows\s+Data set/);
  await press(page, 'Delete data set my rows');
  await confirm(page, 'Delete');
  await heading('Nothing here yet');
  await goTo(page, 'Data');
  await page.getByRole('button', { name: 'Try the sample' }).waitFor();
});
