import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { launchElectron } from './launch-electron.ts';
import { testLiveScenarios } from './live-scenarios.ts';
import { testScenarios } from './scenarios.ts';
import { goTo, press, readStat, waitForStage } from './steps.ts';

describe('in Electron', () => {
  testScenarios(launchElectron);
  testLiveScenarios(launchElectron);

  test('the page has no Node, inline script, permission, new window or way out', async (context) => {
    const { page, main, close } = await launchElectron();
    context.after(close);
    await page.getByRole('button', { name: 'Try the sample' }).waitFor();

    const reach = await page.evaluate(async () => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
      return {
        node: 'require' in window || 'process' in window,
        inlineScript: 'ran' in window,
        permission: await Notification.requestPermission(),
        newWindow: window.open(location.href),
      };
    });
    assert.deepEqual(reach, { node: false, inlineScript: false, permission: 'denied', newWindow: null });

    const prevented = await main.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return new Promise((resolve) => {
        webContents.once('will-navigate', (event) => resolve(event.defaultPrevented));
        void webContents.executeJavaScript('location.href = "/elsewhere"');
      });
    });
    assert.equal(prevented, true);
  });

  test('when the engine dies, live scoring goes on and the next call restarts it', async (context) => {
    const { page, main, close } = await launchElectron();
    context.after(close);
    await press(page, 'Try the sample');
    await press(page, 'Train a model');
    await page.getByLabel('Trees').fill('5');
    await press(page, 'Start training');
    await press(page, 'Score a stream');
    await page.getByLabel('Rows a second').fill('50');
    await press(page, 'Start replay');

    await goTo(page, 'Train');
    await page.getByLabel('Trees').fill('10000');
    await press(page, 'Start training');
    await page.getByText(/of 10,000 trees/).waitFor();
    const processes = await main.evaluate(({ app }) => app.getAppMetrics());
    process.kill(processes.find(({ name }) => name === 'Riparian engine').pid, 'SIGKILL');
    await page.getByText('Training failed. The engine stopped unexpectedly').waitFor();

    await page.getByLabel('Trees').fill('5');
    await press(page, 'Start training');
    assert.ok((await readStat(page, 'Test accuracy')) > 0);
    await goTo(page, 'Live');
    await press(page, 'Stop');
    await waitForStage(page, 'Stopped');
  });
});
