import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { launchBrowser } from './launch-browser.ts';
import { testLiveScenarios } from './live-scenarios.ts';
import { testScenarios } from './scenarios.ts';
import { confirm, press, typePath, waitForStat, waitForText } from './steps.ts';

describe('in Chromium', () => {
  testScenarios(launchBrowser);
  testLiveScenarios(launchBrowser);

  test('the token leaves the address bar, survives a reload, and is needed', async (context) => {
    const { page, url, close } = await launchBrowser();
    context.after(close);
    const welcome = page.getByRole('button', { name: 'Try the sample' });
    await welcome.waitFor();
    assert.equal(page.url(), url.split('#')[0]);
    await page.reload();
    await welcome.waitFor();

    await page.evaluate(() => sessionStorage.clear());
    await page.reload();
    await waitForText(page.getByRole('alert'), /Open the link that "riparian serve" printed/);
    await page.goto(url);
    await welcome.waitFor();
  });

  test('the folder browser opens a file that it lists, or those that are ticked', async (context) => {
    const { page, folder, chooseFile, close } = await launchBrowser();
    context.after(close);
    writeFileSync(join(folder, 'small.csv'), 'a,b\n1,x\n2,y\n');
    writeFileSync(join(folder, 'more.csv'), 'a,b\n3,z\n');
    await chooseFile('Open data', folder);
    await page.getByRole('button', { name: 'small.csv' }).click();
    await confirm(page, 'Import');
    await waitForStat(page, 'Rows', '2');

    await press(page, 'Open data');
    for (const name of ['small.csv', 'more.csv']) await page.getByLabel(`Select ${name}`).check();
    await press(page, 'Open 2 files');
    await confirm(page, 'Import');
    await waitForStat(page, 'Rows', '3');
  });

  test('saving asks before it replaces a file', async (context) => {
    const { page, folder, openFile, close } = await launchBrowser();
    context.after(close);
    const report = join(folder, 'report.html');
    writeFileSync(report, 'old');
    writeFileSync(join(folder, 'small.csv'), 'a,b\n1,x\n2,y\n');
    await openFile('Open data', join(folder, 'small.csv'));
    await press(page, 'Export report');
    await typePath(page, folder);
    await page.getByRole('button', { name: 'report.html' }).click();
    await press(page, 'Save');
    await page.getByText('report.html is there already').waitFor();
    assert.equal(readFileSync(report, 'utf8'), 'old');
    await confirm(page, 'Replace');
    await page.getByText('Saved report.html').waitFor();
    assert.match(readFileSync(report, 'utf8'), /<html/);
  });

  test('a server that has gone is reported', async (context) => {
    const { page, stopServer, close } = await launchBrowser();
    context.after(close);
    await press(page, 'Try the sample');
    await press(page, 'Train a model');
    await page.getByLabel('Trees').fill('10000');
    await press(page, 'Start training');
    await page.getByText(/of 10,000 trees/).waitFor();
    await stopServer();
    await page.getByText(/Training (failed\. Riparian cannot be reached|was cancelled)/).waitFor();
  });
});
