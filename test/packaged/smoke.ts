/** For the release workflow: RIPARIAN_EXECUTABLE names an app that is installed already. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { launchInstalled } from './launch-installed.ts';
import { exportEveryWay, importAndTrain, writePlants } from './smoke-steps.ts';

test('the installed app opens a file, trains and exports', { timeout: 240_000 }, async (context) => {
  const executable = process.env.RIPARIAN_EXECUTABLE;
  assert.ok(executable, 'Set RIPARIAN_EXECUTABLE to the installed app.');
  const app = await launchInstalled(executable, writePlants);
  context.after(app.close);
  await exportEveryWay(app, await importAndTrain(app));
  assert.deepEqual(app.problems, []);
});
