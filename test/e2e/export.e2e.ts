import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { LEARNERS } from '../../app/learn/learners.ts';
import { readModelFile, writeModelFile } from '../../app/model/model-file.ts';
import { assertSamePredictions, exportedModel, NEW_ROWS } from '../export/models.ts';
import { testEngine } from '../support/engine.ts';
import { launchBrowser } from './launch-browser.ts';
import { scenario } from './running-app.ts';
import { goTo, press } from './steps.ts';

const engine = testEngine();
const forest = await exportedModel(engine, 'forest', false);

/** The same trees many times over, which predict as they do once. */
async function largeModule() {
  const model = await readModelFile(forest.model);
  const { arrays } = model.classifier;
  const copies = Math.ceil(24e6 / arrays.reduce((bytes, tree) => bytes + tree.byteLength, 0));
  model.classifier.arrays = new Array(copies).fill(arrays).flat();
  await writeModelFile(engine.path('large.riparian'), model);
  const { path } = await engine.call('exportModel', {
    model: engine.path('large.riparian'),
    out: engine.path('large.mjs'),
  });
  assert.ok(statSync(path).size > 30e6);
  return { module: path, expected: forest.expected };
}

const large = await largeModule();

test('a module of 30 MB predicts in Node', async () => {
  const { predict } = await import(pathToFileURL(large.module).href);
  assertSamePredictions(NEW_ROWS.map(predict), large.expected);
});

scenario(launchBrowser, "every learner's module predicts in a browser", async ({ page }, context) => {
  const server = createServer(({ url }, response) => {
    const isModule = url.endsWith('.mjs');
    response.setHeader('Content-Type', isModule ? 'text/javascript' : 'text/html');
    response.setHeader('Content-Security-Policy', "default-src 'self'");
    response.end(isModule ? readFileSync(engine.path(basename(url))) : '');
  }).listen(0, '127.0.0.1');
  context.after(() => server.close());
  await once(server, 'listening');
  await page.goto(`http://127.0.0.1:${server.address().port}/`);

  const exported = [large];
  for (const learner of LEARNERS.keys()) exported.push(await exportedModel(engine, learner, true));
  for (const { module, expected } of exported) {
    // As JSON, because Playwright drops the key "__proto__".
    const predictions = await page.evaluate(
      async ([file, rows]) => JSON.stringify(JSON.parse(rows).map((await import(file)).predict)),
      [`/${basename(module)}`, JSON.stringify(NEW_ROWS)],
    );
    assertSamePredictions(JSON.parse(predictions), expected);
  }
});

scenario(
  launchBrowser,
  'a model from elsewhere is kept, and exported over a file after asking',
  async (app) => {
    const { page, folder } = app;
    await goTo(page, 'Models');
    await app.chooseFile('Open a model', forest.model);
    await press(page, 'Keep in the workspace');
    await page.getByText('Imported', { exact: true }).waitFor();

    const out = join(folder, 'taken.mjs');
    writeFileSync(out, 'earlier');
    await press(page, 'Export');
    assert.ok(await page.getByRole('radio', { name: /^ml-cart/ }).isDisabled());
    await page.getByRole('radio', { name: /^JavaScript/ }).check();
    await press(page, 'Save as…');
    await page.getByRole('button', { name: 'Parent folder' }).waitFor();
    await page.getByRole('dialog', { name: /^Save/ }).getByLabel('Name').fill(out);
    await press(page, 'Save');
    await page.getByText('taken.mjs is there already').waitFor();
    assert.equal(readFileSync(out, 'utf8'), 'earlier');
    await press(page, 'Replace');
    await page.getByText('import { predict } from "./taken.mjs"').waitFor();
    await press(page, 'Done');
    assert.ok(readFileSync(out).equals(readFileSync(forest.module)));
  },
);
