/** The Debian package from build to removal, with one start of the app. */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { extractFile, listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { startBroker } from '../../scripts/kafka/start-broker.ts';
import { beginConnection } from '../e2e/kafka-steps.ts';
import { makeScratchFolder, removeFolder } from '../e2e/running-app.ts';
import { choose, confirm, press, waitForAtLeast, waitForStage, waitForStat } from '../e2e/steps.ts';
import { buildPackage, install, run, uninstall } from './debian.ts';
import { launchInstalled } from './launch-installed.ts';
import { exportEveryWay, importAndTrain, ROWS, writePlants } from './smoke-steps.ts';

const COMMAND = '/usr/bin/riparian-desktop';
const FOLDER = '/opt/Riparian';
const ARCHIVE = join(FOLDER, 'resources/app.asar');
const LAUNCHER = '/usr/share/applications/org.example.riparian.desktop';
const CODECS = ['gzip', 'Snappy', 'LZ4', 'zstd'];

const scratch = makeScratchFolder();
let isInstalled = false;

before(async () => {
  await install(await buildPackage(scratch));
  isInstalled = true;
});
after(async () => {
  removeFolder(scratch);
  if (isInstalled) await uninstall();
});

const archived = () => listPackage(ARCHIVE, { isPack: false }).filter((path) => /\.\w+$|LICENSE$/.test(path));
const fileTypes = () => readFileSync('/usr/share/mime/globs2', 'utf8');
const handlers = () => readFileSync('/usr/share/applications/mimeinfo.cache', 'utf8');

test('the package holds only the desktop app, one runtime and one SQLite binary', async () => {
  const expected = [
    /^\/(package\.json|LICENSE)$/,
    /^\/out\/main\/(index|engine-process|worker|.+-[\w-]{8})\.cjs$/,
    /^\/out\/main\/spark\/(driver\.py|task\.cjs)$/,
    /^\/out\/(main|renderer)\/licences\.md$/,
    /^\/out\/preload\/index\.cjs$/,
    /^\/out\/renderer\/(index\.html|assets\/.+\.(js|css|svg))$/,
    /^\/node_modules\/better-sqlite3\/(package\.json|LICENSE|lib\/.+\.js)$/,
  ];
  assert.deepEqual(
    archived().filter((path) => !expected.some((pattern) => pattern.test(path))),
    [`/node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`],
  );
  for (const name of ['licences.md', 'spark/driver.py', 'spark/task.cjs'])
    assert.ok(archived().includes(`/out/main/${name}`), name);
  assert.deepEqual(readdirSync(join(FOLDER, 'resources')).sort(), ['app.asar', 'app.asar.unpacked']);
  const programs = await run(
    'find',
    FOLDER,
    '-type',
    'f',
    '-executable',
    '!',
    '-name',
    'lib*.so*',
    '!',
    '-name',
    '*.node',
    '-printf',
    '%f\n',
  );
  assert.deepEqual(programs.split('\n').sort(), [
    'chrome-sandbox',
    'chrome_crashpad_handler',
    'riparian-desktop',
  ]);
});

test('every file that a bundle loads is in the package, even one that it loads late', () => {
  const paths = archived();
  const wanted = paths
    .filter((path) => path.startsWith('/out/main/') && path.endsWith('.cjs'))
    .flatMap(
      (path) =>
        extractFile(ARCHIVE, path.slice(1))
          .toString()
          .match(/(?<=["'`]\.\/)[\w.-]+\.cjs/g) ?? [],
    );
  assert.ok(wanted.includes('worker.cjs'));
  assert.deepEqual(
    wanted.filter((name) => !paths.includes(`/out/main/${name}`)),
    [],
  );
});

test('the fuses are set', async () => {
  const wire = await getCurrentFuseWire(COMMAND);
  const isOn = (fuse: string) => wire[FuseV1Options[fuse]] === '1'.charCodeAt(0);
  const off = [
    'RunAsNode',
    'EnableNodeOptionsEnvironmentVariable',
    'EnableNodeCliInspectArguments',
    'GrantFileProtocolExtraPrivileges',
  ];
  const on = ['EnableEmbeddedAsarIntegrityValidation', 'OnlyLoadAppFromAsar'];
  assert.deepEqual([...off, ...on].filter(isOn), on);
});

test('the desktop offers the app for models and CSV files', async () => {
  assert.equal(await run('desktop-file-validate', LAUNCHER), '');
  assert.match(fileTypes(), /:application\/x-riparian:\*\.riparian$/m);
  assert.match(handlers(), /^application\/x-riparian=.*riparian\.desktop/m);
  assert.match(handlers(), /^text\/csv=.*riparian\.desktop/m);
  assert.doesNotMatch(await run('dpkg', '--listfiles', 'riparian'), /mimeapps|defaults\.list/);
});

test('the app imports, trains, exports, and monitors Kafka in every codec', async (context) => {
  const starting = startBroker();
  context.after(async () => (await starting).stop());
  const app = await launchInstalled(COMMAND, writePlants);
  context.after(app.close);
  const { page } = app;
  await exportEveryWay(app, await importAndTrain(app));

  await beginConnection(page, (await starting).address);
  await confirm(page, 'Save');
  await page.getByLabel('To topic').fill('plants');
  await page.getByLabel('Create the topic').check();
  await page.getByLabel('Rows a second').fill('');
  for (const codec of CODECS) {
    await choose(page, 'Compression', codec);
    await press(page, 'Start sending');
    await page.getByText(`${ROWS.toLocaleString('en-US')} rows sent`).waitFor();
  }
  await press(page, 'Watch on Live');
  await press(page, 'Start monitoring');
  await waitForStat(page, 'Rows', (ROWS * CODECS.length).toLocaleString('en-US'));
  await waitForAtLeast(page, 'Accuracy', 95);
  await press(page, 'Stop');
  await waitForStage(page, 'Stopped');
  assert.deepEqual(app.problems, []);
});

test('uninstalling leaves nothing behind', async () => {
  await uninstall();
  isInstalled = false;
  assert.deepEqual([FOLDER, LAUNCHER].filter(existsSync), []);
  assert.ok(!readdirSync('/usr/bin').includes('riparian-desktop'));
  assert.doesNotMatch(fileTypes() + handlers(), /riparian/);
});
