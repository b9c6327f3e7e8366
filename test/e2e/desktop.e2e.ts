/** The desktop's habits. The steps build on each other, so that two launches serve them all. */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { isRunning } from '../../app/common/processes.ts';
import { eventually, until } from '../support/until.ts';
import { riparian } from './command-line.ts';
import * as desktop from './desktop-steps.ts';
import { beginConnection } from './kafka-steps.ts';
import { type DesktopApp, launchStaged } from './launch-electron.ts';
import { makeScratchFolder, removeFolder } from './running-app.ts';
import { stageApp } from './stage-app.ts';
import { chooseTarget, confirm, goTo, press, waitForStage } from './steps.ts';

const { heard, useMenu } = desktop;
const BOUNDS = { x: 30, y: 40, width: 1200, height: 740 };

const folder = makeScratchFolder();
const workspace = join(folder, 'workspace');
const [data, recipe, model] = ['река & trees.csv', 'steps.json', 'copy.riparian'].map((name) =>
  join(folder, name),
);
const logFile = join(folder, 'profile/logs/riparian.log');
const env = { ...process.env, RIPARIAN_WORKSPACE: '', XDG_DATA_HOME: join(folder, 'home') };
let app: DesktopApp;

const see = (text: string | RegExp) => app.page.getByText(text).first().waitFor();
const seeHeading = (name: string) => app.page.getByRole('heading', { name, level: 1 }).waitFor();
const bounds = () => app.main.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());

const startAgain = (failure: string) =>
  app.page.getByRole('alert').filter({ hasText: failure }).getByText('Start again').click();
const modelFiles = () => readdirSync(join(workspace, 'models')).filter((name) => name.endsWith('.riparian'));

async function train(trees: number) {
  await goTo(app.page, 'Train');
  await app.page.getByLabel('Trees', { exact: true }).fill(`${trees}`);
  await press(app.page, 'Start training');
}

/** Resolves once another process has taken its place. */
async function kill(role: string) {
  const id = await until(() => desktop.processId(app, `Riparian ${role}`));
  process.kill(id, 'SIGKILL');
  await see(`The ${role} process ended and has been restarted.`);
  await until(async () => ![id, undefined].includes(await desktop.processId(app, `Riparian ${role}`)));
  await app.page.getByRole('status').filter({ hasText: 'restarted' }).getByText('Dismiss').click();
}

before(async () => {
  const rows = Array.from({ length: 5000 }, (_, row) => `${row % 97},${row % 89},kind-${(row * row) % 7}`);
  writeFileSync(data, ['height,girth,species', ...rows].join('\n'));
  writeFileSync(
    recipe,
    JSON.stringify({ version: 1, description: 'From a file', steps: [{ step: 'drop-duplicates' }] }),
  );
  mkdirSync(workspace);
  stageApp(join(folder, 'app'));
  app = await launchStaged(folder, [recipe], env);
  await desktop.listenToSystem(app);
});

after(async () => {
  await app.close();
  removeFolder(folder);
});

test('a file on the command line reaches the page, and the menu changes the workspace', async () => {
  await see('A recipe belongs to a data set.');
  await desktop.chooseInDialog(app, workspace);
  await Promise.all([app.page.waitForEvent('load'), useMenu(app, 'Open Workspace…')]);
  await see('Try the sample');
  assert.ok(readdirSync(workspace).includes('workspace.sqlite'));
});

test('a second launch hands over its file, and one that comes meanwhile waits its turn', async () => {
  writeFileSync(join(folder, 'later.json'), '{"steps":[1],"a":"x"}\n{"steps":[2],"a":"y"}\n');
  await desktop.launchAgain(app, 'река & trees.csv');
  await app.page.getByRole('dialog').getByText('girth').first().waitFor();
  await app.main.evaluate(
    ({ app }, path) => app.emit('open-file', { preventDefault() {} }, path),
    join(folder, 'later.json'),
  );
  await app.page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await app.page.getByRole('dialog').getByText('later.json').first().waitFor();
  await confirm(app.page, 'Cancel');
  await seeHeading('река & trees');
});

test('a job fills the taskbar, and notifies only a user who is elsewhere', async () => {
  await chooseTarget(app.page, 'species');
  await desktop.setInFront(app, true);
  const before = (await heard(app)).notifications.length;
  await train(3);
  await see('Score a stream');
  await desktop.setInFront(app, false);
  await train(4);
  await see('Score a stream');
  await eventually(async () => {
    const { progress, notifications } = await heard(app);
    assert.deepEqual(notifications.slice(before), ['Training finished']);
    assert.ok(progress.includes(1));
    assert.equal(progress.at(-1), -1);
  });
});

test('models and recipes open by a drop, and the menu reaches screens, export and recent files', async () => {
  copyFileSync(join(workspace, 'models', modelFiles()[0]), model);
  await desktop.drop(app, model, data);
  await see('Only data files open together.');
  await desktop.drop(app, recipe);
  await see('From a file');
  await press(app.page, 'Undo');
  await desktop.drop(app, model);
  await seeHeading('copy.riparian');
  await see('predicts species');

  await useMenu(app, 'CmdOrCtrl+4');
  await seeHeading('Kafka');
  await useMenu(app, 'CmdOrCtrl+E');
  await app.page.getByRole('dialog', { name: /Export/ }).waitFor();
  await app.page.keyboard.press('Escape');
  await app.page.getByRole('dialog').waitFor({ state: 'detached' });
  await useMenu(app, data);
  await confirm(app.page, 'Cancel');
  rmSync(recipe);
  await useMenu(app, recipe);
  await see('is no longer there');
});

test('each process that is killed mid-job is restarted, and the others work on', async (context) => {
  const { page } = app;
  // It stands for a broker that is slow to answer.
  const silent = createServer((socket) => socket.on('error', () => undefined).resume()).listen(
    0,
    '127.0.0.1',
  );
  context.after(() => silent.close());
  await once(silent, 'listening');
  await press(page, 'Score a stream');
  await page.getByLabel('Rows a second').fill('20');
  await press(page, 'Start replay');
  await page.getByRole('heading', { name: /^Window \d/ }).waitFor();

  await beginConnection(page, `127.0.0.1:${silent.address().port}`);
  await confirm(page, 'Save');
  await page.getByLabel('To topic').fill('trees');
  await press(page, 'Start sending');
  await see('Connecting');
  await kill('producer');
  await see('Sending failed. The engine stopped unexpectedly');

  await train(10_000);
  await see(/of 10,000 trees/);
  await kill('engine');
  await see('Training failed. The engine stopped unexpectedly');
  await page.getByLabel('Trees', { exact: true }).fill('5');
  await startAgain('Training failed');
  await see(/of 10,000 trees/);
  await press(page, 'Cancel');
  await see('Training was cancelled.');

  await goTo(page, 'Live');
  await page.getByRole('button', { name: 'Stop', exact: true }).waitFor();
  await kill('live scoring');
  await waitForStage(page, 'Interrupted');
  await startAgain('The run failed');
  await page.getByRole('heading', { name: /^Run 2/ }).waitFor();
  await page.getByRole('heading', { name: /^Window \d/ }).waitFor();
  await press(page, 'Stop');
  await waitForStage(page, 'Stopped');
});

test('a process that keeps dying waits to be restarted, and the log says why', async () => {
  await kill('engine');
  process.kill(await desktop.processId(app, 'Riparian engine'), 'SIGKILL');
  await see('The engine process keeps ending');
  await until(async () => (await desktop.processId(app, 'Riparian engine')) === undefined);
  await press(app.page, 'Show logs');
  await useMenu(app, 'Show Logs');
  await press(app.page, 'Restart it');
  await until(() => desktop.processId(app, 'Riparian engine'));
  assert.deepEqual(app.problems, []);

  await app.page.evaluate(() => void setTimeout(() => JSON.parse('kind-3')));
  await eventually(async () => assert.deepEqual((await heard(app)).shown, [logFile, logFile]));
  await until(() => readFileSync(logFile, 'utf8').includes('Bug in the page: SyntaxError'));
  const log = readFileSync(logFile, 'utf8');
  for (const role of ['engine', 'live scoring', 'producer'])
    assert.ok(log.includes(`The ${role} process ended`));
  assert.doesNotMatch(log, /kind-3/);
});

test('quitting mid-job asks first, and then stops cleanly', async () => {
  await goTo(app.page, 'Models');
  await press(app.page, 'Score a stream');
  await press(app.page, 'Start replay');
  await app.page.getByRole('button', { name: 'Stop', exact: true }).waitFor();
  await train(10_000);
  await see(/of 10,000 trees/);
  await app.main.evaluate(({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to), BOUNDS);
  const engine = await desktop.processId(app, 'Riparian engine');

  await desktop.answerWith(app, 'Keep Working');
  await desktop.closeWindow(app);
  const question = await until(async () => (await heard(app)).questions[0]);
  assert.equal(question, 'Monitoring and training are still under way.');
  await see(/of 10,000 trees/);

  await desktop.answerWith(app, 'Stop and Quit');
  await desktop.closeWindow(app);
  assert.deepEqual(await app.exited, [0, null]);
  await until(() => !isRunning(engine));
  assert.equal(readdirSync(join(workspace, 'models')).length, 2);
  assert.match(readFileSync(logFile, 'utf8'), /Monitoring cancelled\n.* Training cancelled\n/);
  const runs = JSON.parse((await riparian(app, 'runs', '--json')).stdout);
  assert.deepEqual(runs.map(({ status }) => status).sort(), ['finished', 'finished', 'interrupted']);
});

test('the next launch has the same window, workspace and recent files', async () => {
  app = await launchStaged(folder, [], env);
  await seeHeading('река & trees');
  await eventually(async () => assert.deepEqual(await bounds(), BOUNDS));

  await useMenu(app, 'Open Default Workspace');
  const recent = app.page.getByRole('region', { name: 'Recent files' }).getByRole('button');
  await recent.first().waitFor();
  assert.deepEqual(await recent.evaluateAll((all) => all.map(({ title }) => title)), [model, data]);
  await recent.first().click();
  await see('predicts species');
});

test('a file dialog starts where the last one ended', async () => {
  await desktop.listenToSystem(app);
  await desktop.chooseInDialog(app, model);
  await useMenu(app, 'Open Model…');
  await until(() => readFileSync(join(folder, 'profile/settings.json'), 'utf8').includes('lastFolder'));
  await useMenu(app, 'Open Model…');
  assert.equal(await until(async () => (await heard(app)).dialogFolders[1]), folder);
});

test('a page that dies is reloaded, and says so', async () => {
  const id = await app.main.evaluate(({ webContents }) =>
    webContents.getAllWebContents()[0].getOSProcessId(),
  );
  process.kill(id, 'SIGKILL');
  // Playwright does not follow a page past its death.
  await until(() =>
    app.main.evaluate(async ({ webContents }, dead) => {
      const [page] = webContents.getAllWebContents();
      if (page.isCrashed() || page.isLoading() || page.getOSProcessId() === dead) return false;
      // A script that is sent before the death is noticed gets no answer.
      const silence = new Promise((resolve) => setTimeout(resolve, 2000, ''));
      const text = await Promise.race([page.executeJavaScript('document.body.innerText'), silence]);
      return /was reloaded[^]*Try the sample/.test(text);
    }, id),
  );
});
