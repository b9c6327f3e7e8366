import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { requestSchemas } from '../../app/api.ts';
import { JOBS } from '../../app/commands/jobs.ts';
import { createProgram } from '../../cli/program.ts';
import { testEngine } from '../support/engine.ts';

const { call, workspace } = testEngine();

// The command line gets an engine that only notes the first request, and never answers.
const RECORDER = `export const openEngine = (workspace) => ({
  call: (method, request) => new Promise(() => globalThis.onRequest({ workspace, method, request })) });`;
registerHooks({
  resolve: (specifier, context, next) =>
    context.parentURL?.endsWith('cli/run-command.ts') && specifier.endsWith('engine/engine.ts')
      ? { url: `data:text/javascript,${encodeURIComponent(RECORDER)}`, shortCircuit: true }
      : next(specifier, context),
});
for (const emitter of [process, process.stdout, process.stderr]) emitter.setMaxListeners(0);

function requestMadeBy(command): Promise<{ workspace: string; method: string; request: object }> {
  const script = `riparian() { printf '%s\\0' "$@"; }; ${command}`;
  const words = execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\0').slice(0, -1);
  return new Promise((onRequest, reject) => {
    Object.assign(globalThis, { onRequest });
    createProgram().parseAsync(words, { from: 'user' }).catch(reject);
  });
}

/** What a request means: with its defaults, and with the contents of the files that it names. */
function meaning(method, request) {
  const { handle, read = {}, data, recipe, grid, ...rest } = requestSchemas[method].parse(request);
  const contents = (file) => (typeof file === 'string' ? JSON.parse(readFileSync(file, 'utf8')) : file);
  const whole = { ...rest, read, data: [data].flat(), recipe: contents(recipe), grid: contents(grid) };
  return JSON.parse(JSON.stringify(whole));
}

const one = fc.constantFrom;
const some = (required, optional = {}) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) });
const word = fc.oneof(
  fc
    .string({ unit: one(...`ař '"$*?~#;&\\-!\`\n`), minLength: 1, maxLength: 6 })
    .filter((text) => text === text.trim()),
  one('--json', '-h'),
);
const words = fc.array(word, { minLength: 1, maxLength: 3 });
const count = fc.integer({ min: 2, max: 9 });
const share = one(0, 0.25, 1e-7);
const spelling = {
  decimalMark: one('.', ','),
  dateOrder: one('day-first', 'month-first'),
  missingWords: fc.array(word, { maxLength: 3 }),
};
const read = some(
  {},
  {
    ...{ format: one('csv', 'jsonl'), delimiter: one(...',;\t| '), encoding: word, skipLines: fc.nat(5) },
    ...{ header: fc.boolean(), names: words, cloudMetadata: one(true), ...spelling },
    columns: fc.tuple(fc.record({ name: word, ...spelling }, { requiredKeys: ['name', 'missingWords'] })),
  },
);
const tls = fc.oneof(some({}, { caFile: word }), some({ certificateFile: word, keyFile: word }));
const sasl = some({ mechanism: one('plain', 'scram-sha-512'), username: word });
const kafka = some({ connection: fc.oneof(word, some({ brokers: one(['a:1', '[::1]:2']) }, { tls, sasl })) });
const keeping = { name: word, out: word };
const choices = {
  ...{ ...keeping, read, exclude: words, include: words, only: words, seed: fc.integer(), k: count },
  ...{ learningRate: one(0.5), penalty: share, classWeights: one('none', 'balanced') },
  recipe: some({ version: one(1), description: word, steps: one([]) }),
};
const training = {
  ...{ ...choices, test: word, sample: count, trees: count, maxDepth: count, threads: count },
  ...{ select: one(3, 'pca'), learner: one('boosting', 'auto'), metric: one('logLoss') },
  split: fc.oneof(some({ by: one('time', 'group'), column: word }), one({ by: 'order' })),
};
const streaming = {
  read,
  limit: count,
  window: fc.oneof(some({ rows: count }), some({ milliseconds: count })),
};
const topic = some(
  { type: one('kafka'), topic: word },
  { group: word, fromBeginning: fc.boolean(), columns: words },
);
const local = fc.oneof(
  some({ type: one('replay'), data: word }, { rate: one(0.5, 100) }),
  some({ type: one('socket'), host: one('localhost', '::1'), port: count }, { columns: words }),
);
const threshold = fc.option(share);
const monitoring = {
  ...{ ...streaming, key: word },
  alerts: some({}, { minAccuracy: threshold, maxDrift: threshold, maxLag: fc.option(count) }),
};
const output = some({ topic: word }, { createTopic: fc.boolean() });
const learning = { ...choices, ...streaming, resume: words, learners: one(['sgd'], ['sgd', 'k-means']) };

const REQUESTS = {
  importData: some({ data: words }, { read, name: word, threads: count }),
  train: some({ data: words, target: word }, { ...training, budget: one(0.5, 90) }),
  tune: some(
    { data: word, target: word },
    { ...training, grid: one({ maxDepth: [4, 8] }), search: one('grid'), trials: count, folds: count },
  ),
  retrainOnColumns: some({ model: word, columns: words }, { ...keeping, threads: count }),
  exportModel: some({ model: word, out: word, format: one('onnx', 'js') }),
  predict: some(
    { model: word, data: words, out: word },
    { read, id: word, probabilities: one(true), threads: count },
  ),
  produce: some(
    { data: words, kafka, topic: word, createTopic: one(true) },
    { read, partitions: count, rate: count, limit: count, key: word, compression: one('none', 'zstd') },
  ),
  monitor: fc.oneof(
    some({ model: word, source: local }, monitoring),
    some(
      { model: word, source: topic, kafka },
      { ...monitoring, output, labels: some({ topic: word }, { buffer: count }) },
    ),
  ),
  learn: fc.oneof(
    some({ target: word, source: local }, learning),
    some({ target: word, source: topic, kafka }, learning),
  ),
};

for (const method of Object.keys(JOBS)) {
  test(`the command for ${method}, read by a shell and the command line, makes the same request`, async () => {
    const property = fc.asyncProperty(REQUESTS[method], async (request) => {
      const { command } = await call('jobCommand', { method, request, shell: 'posix' });
      const made = await requestMadeBy(command);
      assert.deepEqual([made.workspace, made.method], [workspace, method]);
      assert.deepEqual(meaning(method, made.request), meaning(method, request));
    });
    await fc.assert(property, { seed: 1, numRuns: 15, endOnFailure: true });
  });
}

test('a command holds no secret, and says what it leaves out', async () => {
  const request = {
    data: 'https://user:hunter2@localhost/a.csv?signature=hunter2',
    read: { names: ['a,b'] },
    kafka: { connection: 'cluster', password: 'hunter2', keyPassphrase: 'hunter2' },
    topic: 'rows',
  };
  const written = await call('jobCommand', { method: 'produce', request });
  assert.doesNotMatch(JSON.stringify(written), /hunter2/);
  assert.match(written.notes.join('\n'), /password or query.*\n.*RIPARIAN_KAFKA_PASSWORD.*\n--names/);
  await assert.rejects(call('jobCommand', { method: 'train', request: {} }), /not valid/);
});

test('PowerShell gets its own quotes', async () => {
  const request = { data: "C:\\it's\\a.csv", name: '1kb', read: { names: ['a', '$b’'], missingWords: [] } };
  const { command } = await call('jobCommand', { method: 'importData', request, shell: 'powershell' });
  assert.ok(
    command.endsWith(` import 'C:\\it''s\\a.csv' --name '1kb' --names 'a,$b’’' '--missing='`),
    command,
  );
});
