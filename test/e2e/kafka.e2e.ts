/** Both front ends, against a real broker. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe } from 'node:test';
import { startBroker } from '../../scripts/kafka/start-broker.ts';
import { until } from '../support/until.ts';
import { trainOnTickets } from './command-line.ts';
import { dataFile } from './environment.ts';
import { testHostileText } from './hostile-text.ts';
import { beginConnection, filesHolding, saveSaslConnection, testConnection } from './kafka-steps.ts';
import { launchBrowser } from './launch-browser.ts';
import { launchElectron } from './launch-electron.ts';
import { scenario, type Launch } from './running-app.ts';
import {
  choose,
  confirm,
  goTo,
  press,
  readStat,
  rowsOf,
  waitForAtLeast,
  waitForCount,
  waitForStage,
  waitForStat,
  waitForText,
  waitForTexts,
} from './steps.ts';

const broker = await startBroker({ secure: true });
const { addresses, username, password, ...files } = broker.secure;
after(() => broker.stop());

async function chooseTickets({ page, openFile }, topic: string) {
  await openFile('Open a file', dataFile('nyc-parking/test.csv'));
  await page
    .getByLabel('Data to send')
    .locator('option:checked', { hasText: 'test' })
    .waitFor({ state: 'attached' });
  await page.getByLabel('To topic').fill(topic);
}

function testStreaming(launch: Launch, topic: string, wordsOnSecrets: RegExp) {
  scenario(
    launch,
    'tickets are produced and monitored at once over SASL, and the run is kept',
    async (app) => {
      const { page, folder } = app;
      await trainOnTickets(app, 'tickets');
      await saveSaslConnection(page, addresses.sasl, username, 'not the password');
      assert.match(await testConnection(page), /password/i);
      await press(page, 'Edit the connection');
      await page.getByText(wordsOnSecrets).waitFor();
      await page.getByLabel('Password').fill(password);
      await confirm(page, 'Save');
      assert.equal(await testConnection(page), null);

      await chooseTickets(app, topic);
      await choose(page, 'Key column', 'Summons Number');
      await page.getByLabel('Rows a second').fill('500');
      await press(page, 'Start sending');
      await page.getByText(new RegExp(`Sending failed.*${topic}`)).waitFor();
      await page.getByLabel('Create the topic').check();
      await page.getByLabel('Partitions').fill('3');
      await press(page, 'Start sending');
      await page.getByText(/^[1-9][\d,]* of 4,160 rows/).waitFor();
      await press(page, 'Pause sending');
      await page.getByText('Sending paused').waitFor();
      const messageCount = rowsOf(page, 'Topics').filter({ hasText: topic }).locator('td:last-child');
      await messageCount.filter({ hasText: /^[1-9]/ }).click();
      await waitForText(rowsOf(page, 'Messages').first(), /"Summons Number"/);

      await press(page, 'Watch on Live');
      await choose(page, 'Window', '2 s');
      await press(page, 'Start monitoring');
      await rowsOf(page, 'Predictions').first().waitFor();
      assert.ok((await readStat(page, 'Rows')) < 4160, 'the paused producer has rows left');
      await press(page, 'Resume sending');
      await waitForStat(page, 'Rows', '4,160');
      await waitForStat(page, 'Lag', '0');
      await waitForAtLeast(page, 'Accuracy', 95);
      await press(page, 'Stop');
      await waitForStage(page, 'Stopped');

      await page.reload();
      await goTo(page, 'Live');
      await rowsOf(page, 'Runs').filter({ hasText: topic }).click();
      await waitForStat(page, 'Rows', '4,160');
      const incorrect = rowsOf(page, 'Windows').locator('td:nth-child(5)');
      const mistaken = incorrect.filter({ hasText: /^\s*([2-9]|\d\d+)\s*$/ }).first();
      const mistakes = Number(await mistaken.innerText());
      await mistaken.click();
      await page.getByLabel('Mistakes only').check();
      await page.getByText(`${mistakes} mistakes`, { exact: true }).waitFor();
      await waitForCount(rowsOf(page, 'Predictions').getByLabel('Correct', { exact: true }), 0);

      const mistake = rowsOf(page, 'Predictions').first();
      await mistake.waitFor();
      const [key, , actual] = await mistake.locator('td').allInnerTexts();
      await mistake.click();
      const valueOf = (column: string) => page.locator(`dt:text-is("${column}") + dd`);
      await waitForTexts(valueOf('Summons Number'), [key]);
      await waitForTexts(valueOf('Violation Precinct'), [actual]);

      await press(page, 'Export');
      await choose(page, 'What to export', 'Confusion matrix');
      const out = join(folder, 'confusion.csv');
      await app.saveFile('Export', out);
      await page.getByText(/^Exported/).waitFor();
      const cells = readFileSync(out, 'utf8').trim().split('\n').slice(1);
      assert.equal(
        cells.reduce((sum, line) => sum + Number(line.split(',').at(-1)), 0),
        4160,
      );

      assert.ok(filesHolding(folder, addresses.sasl).length > 0, 'the search sees what is stored');
      assert.deepEqual(filesHolding(folder, password), []);
    },
  );
}

describe('in Chromium', () => {
  testStreaming(launchBrowser, 'browser-tickets', /kept in this page’s memory/);
  testHostileText(broker.address);
});

describe('in Electron', () => {
  testStreaming(launchElectron, 'desktop-tickets', /in memory until Riparian quits/);

  scenario(
    launchElectron,
    'each codec is written and read, over TLS with a client certificate',
    async (app) => {
      const { page, main } = app;
      await trainOnTickets(app, 'tickets');
      await beginConnection(page, addresses.mutual);
      await choose(page, 'Encryption', 'TLS');
      const chosen = {
        'certificate authority': files.caFile,
        'client certificate': files.certificateFile,
        'client key': files.encryptedKeyFile,
      };
      for (const [name, path] of Object.entries(chosen)) {
        await app.openFile(`Choose the ${name}`, path);
        await page.getByTitle(path).waitFor();
      }
      await page.getByLabel('Key passphrase').fill(files.keyPassphrase);
      await confirm(page, 'Save');

      await chooseTickets(app, 'compressed');
      await page.getByLabel('Create the topic').check();
      await page.getByLabel('Rows a second').fill('');
      for (const codec of ['gzip', 'Snappy', 'LZ4', 'zstd']) {
        await choose(page, 'Compression', codec);
        await press(page, 'Start sending');
        await page.getByText('4,160 rows sent').waitFor();
      }
      await press(page, 'Watch on Live');
      await press(page, 'Start monitoring');
      await waitForStat(page, 'Rows', '16,640');
      await waitForAtLeast(page, 'Accuracy', 95);

      const names = await main.evaluate(({ app }) => app.getAppMetrics().map(({ name }) => name));
      assert.deepEqual(names.filter((name) => name?.startsWith('Riparian')).sort(), [
        'Riparian engine',
        'Riparian live scoring',
        'Riparian producer',
      ]);
      assert.deepEqual(filesHolding(app.folder, files.keyPassphrase), []);
    },
  );

  scenario(
    launchElectron,
    'an encrypted password is read from its file, and only for its own connection',
    async (app) => {
      const { page, main, folder } = app;
      // A test must not use the keyring of whoever runs it, so a toy cipher answers in its place.
      await main.evaluate(({ safeStorage }) => {
        const flip = (bytes) => Buffer.from(bytes.map((byte) => byte ^ 0xff));
        safeStorage.getSelectedStorageBackend = () => 'gnome_libsecret';
        safeStorage.encryptStringAsync = async (text) => flip(Buffer.from(text));
        safeStorage.decryptStringAsync = async (bytes) => ({ result: flip(bytes).toString() });
      });
      const stored = () => readdirSync(join(folder, 'profile/secrets'));
      await saveSaslConnection(page, addresses.sasl, username, password);
      await until(() => stored().length === 1);
      assert.deepEqual(filesHolding(folder, password), []);
      await page.reload();
      assert.equal(await testConnection(page), null);

      // Edited past the dialog, as the command line would.
      await page.evaluate(
        (request) =>
          new Promise((resolve) => {
            window.riparian.onMessage(({ id }) => id === 1 && resolve(null));
            window.riparian.send({ type: 'call', id: 1, method: 'saveConnection', request });
          }),
        { name: 'lab', brokers: [addresses.sasl], sasl: { mechanism: 'plain', username } },
      );
      await page.reload();
      assert.match(await testConnection(page), /password/i);

      await press(page, 'Delete');
      await confirm(page, 'Delete');
      await until(() => stored().length === 0);
    },
  );
});
