/** The guards of docs/security.md, in one start of Electron. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { launchElectron } from './launch-electron.ts';

const { page, main, folder, close } = await launchElectron();
after(close);
await page.getByRole('button', { name: 'Try the sample' }).waitFor();

test('the page is isolated and sandboxed, and comes from its own scheme', async () => {
  assert.equal(page.url(), 'riparian://app/');
  const preferences = await main.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  const on = ['sandbox', 'contextIsolation', 'webSecurity'];
  const off = [
    'nodeIntegration',
    'nodeIntegrationInSubFrames',
    'nodeIntegrationInWorker',
    'webviewTag',
    'allowRunningInsecureContent',
    'experimentalFeatures',
    'enableBlinkFeatures',
  ];
  assert.deepEqual(
    [...on, ...off].filter((name) => preferences[name]),
    on,
  );
});

test('the page has no Node, inline script, permission or new window', async () => {
  const reach = await page.evaluate(async () => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    return {
      node: 'require' in window || 'process' in window,
      inlineScript: 'ran' in window,
      request: await Notification.requestPermission(),
      check: (await navigator.permissions.query({ name: 'geolocation' })).state,
      newWindow: window.open(location.href),
      bridge: [...new Set(Object.values(window.riparian).map((value) => typeof value))],
    };
  });
  assert.deepEqual(reach, {
    node: false,
    inlineScript: false,
    request: 'denied',
    check: 'denied',
    newWindow: null,
    bridge: ['function'],
  });
});

test('the scheme serves only the page', async () => {
  const statuses = await main.evaluate(
    ({ net }, urls) => Promise.all(urls.map(async (url) => (await net.fetch(url)).status)),
    ['riparian://app/', 'riparian://other/', 'riparian://app/assets/..%2f..%2fmain%2findex.cjs'],
  );
  assert.deepEqual(statuses, [200, 404, 404]);
});

test('a malformed request is refused', async () => {
  await assert.rejects(
    page.evaluate(() => window.riparian.chooseFiles('anything')),
    /invalid_value/,
  );
  const failure = await page.evaluate(
    () =>
      new Promise((resolve) => {
        window.riparian.onMessage(({ id, failure }) => id === 1 && resolve(failure));
        window.riparian.send({ type: 'call', id: 1, method: 'listModels', request: { extra: true } });
      }),
  );
  assert.match(failure.message, /extra/);
});

test('another window is refused, even with the same page and bridge', async () => {
  const answer = await main.evaluate(
    async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL('riparian://app/');
      return other.webContents
        .executeJavaScript('window.riparian.describeSecrets({ name: "lab", brokers: [] }).catch(String)')
        .finally(() => other.destroy());
    },
    join(folder, 'app/out/preload/index.cjs'),
  );
  assert.match(answer, /Only the page of Riparian/);
});

test('the page can neither download nor navigate', async () => {
  const prevented = await main.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const isPrevented = (emitter, name, script) =>
      new Promise((resolve) => {
        emitter.once(name, (event) => resolve(event.defaultPrevented));
        void webContents.executeJavaScript(script, true);
      });
    const link = '{ href: URL.createObjectURL(new Blob(["text"])), download: "text.txt" }';
    return [
      await isPrevented(
        webContents.session,
        'will-download',
        `Object.assign(document.createElement("a"), ${link}).click()`,
      ),
      await isPrevented(webContents, 'will-navigate', 'location.href = "/elsewhere"'),
    ];
  });
  assert.deepEqual(prevented, [true, true]);
});
