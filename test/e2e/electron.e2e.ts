import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { launchElectron } from './launch-electron.ts';
import { testLiveScenarios } from './live-scenarios.ts';
import { testScenarios } from './scenarios.ts';
import { goTo, press, readStat, waitForStage } from './steps.ts';

describe('in Electron', () => {
  testScenarios(launchElectron);
  testLiveScenarios(launchElectron);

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
