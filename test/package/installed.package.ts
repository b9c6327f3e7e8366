import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { commandLine, jsonLines } from '../support/command-line.ts';
import { commitSources, gitUrl, install, pack, ROOT, run } from './install.ts';

const scratch = mkdtempSync(join(tmpdir(), 'riparian-package-'));
after(() => rmSync(scratch, { recursive: true, force: true }));
const repository = join(scratch, 'repository');
await commitSources(repository);

const projects = { 'npm pack': join(scratch, 'packed'), 'a git URL': join(scratch, 'cloned') };
before(() =>
  Promise.all([
    pack(repository).then((tarball) => install(projects['npm pack'], tarball)),
    install(projects['a git URL'], gitUrl(repository)),
  ]),
);

const ROW = { 'shade of colour': 'red', size: 3.5 };
const TABLE = Array.from({ length: 300 }, (_, row) => {
  const colour = ['red', 'green', 'blue'][row % 3];
  return `${colour},${(row % 41) / 2},${colour === 'red' ? 'stop' : 'go'}\n`;
});

const TYPED_USE = `
import { loadModel, type Model, type Prediction } from 'riparian';
interface Light { colour: string; size?: number | null }
export async function use(light: Light): Promise<number> {
  const model: Model = await loadModel('model.riparian');
  const { label, probabilities }: Prediction = model.predict(light);
  // @ts-expect-error A value cannot be a Date.
  model.predict({ when: new Date() });
  return probabilities[label] + model.columns.length + model.labels.length;
}`;

for (const [source, project] of Object.entries(projects)) {
  describe(`installed from ${source}`, () => {
    const { folder, start, succeed, json } = commandLine('node', join(project, 'node_modules/.bin/riparian'));
    const model = join(folder, 'model.riparian');
    let expected;

    function write(name, text) {
      writeFileSync(join(project, name), text);
      return join(project, name);
    }

    async function assertPredicts(file, opening) {
      const code = `${opening}.then(({ predict }) => console.log(JSON.stringify(predict(${JSON.stringify(ROW)}))));`;
      const { label, probabilities } = JSON.parse(await run(project, 'node', write(file, code)));
      assert.equal(label, expected.prediction);
      assert.ok(Math.abs(probabilities[label] - expected.confidence) < 1e-4);
    }

    test('it trains, predicts and monitors', async () => {
      const data = write('lights.csv', `Shade of Colour,size,signal\n${TABLE.join('')}`);
      const trained = await json('train', data, '--target', 'signal', '--trees', '5', '--out', model);
      assert.ok(trained.test.accuracy > 0.95);
      await succeed('predict', model, write('row.jsonl', JSON.stringify(ROW)), '--out', 'predicted.csv');
      [expected] = parse(readFileSync(join(folder, 'predicted.csv')), { columns: true });
      assert.equal(expected.prediction, 'stop');
      const windows = await succeed('monitor', model, '--replay', data, '--window', '100rows', '--json');
      assert.deepEqual(
        jsonLines(windows).map(({ rows }) => rows),
        [100, 100, 100],
      );
    });

    test('it serves the page, with its script', async () => {
      const { child, printed, ended } = start('serve', '--json');
      const { url } = JSON.parse(await printed('stdout', /\n/));
      const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
      assert.match((await fetch(new URL(script, url))).headers.get('content-type'), /javascript/);
      child.kill();
      assert.equal((await ended).status, 0);
    });

    test('its API predicts as the command does, by import and by require, and so does a module', async () => {
      const load = `loadModel(${JSON.stringify(model)})`;
      await assertPredicts('use.mjs', `import { loadModel } from 'riparian';\n${load}`);
      await assertPredicts('use.cjs', `require('riparian').${load}`);
      await succeed('export', model, '--out', join(project, 'model.mjs'));
      await assertPredicts('standalone.mjs', "import('./model.mjs')");
    });

    test('its API type-checks in both kinds of module', async () => {
      const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
      const options = '--noEmit --strict --module node16 --lib es2020'.split(' ');
      const files = ['typed.mts', 'typed.cts'].map((name) => write(name, TYPED_USE));
      await run(project, process.execPath, compiler, ...options, ...files);
    });

    test('it ships the Spark job and the licences of bundled libraries, and no sources', () => {
      const installed = join(project, 'node_modules/riparian');
      assert.ok(!readdirSync(installed).some((name) => ['app', 'test', 'renderer'].includes(name)));
      assert.ok(!existsSync(join(project, 'node_modules/zod')));
      assert.deepEqual(readdirSync(join(installed, 'out/main/spark')).sort(), ['driver.py', 'task.cjs']);
      assert.match(readFileSync(join(installed, 'out/main/licences.md'), 'utf8'), /kafkajs/);
    });
  });
}

test("installing the checkout's own dependencies builds nothing", async () => {
  rmSync(join(repository, 'out'), { recursive: true });
  const asInstall = ['npm_command=ci', `npm_config_local_prefix=${repository}`];
  await run(repository, 'env', ...asInstall, 'node', 'scripts/prepare.cjs');
  assert.ok(!existsSync(join(repository, 'out')));
});
