import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { commandLine } from '../support/command-line.ts';
import { testEngine, toCsv } from '../support/engine.ts';
import { numbered, testKafka } from '../support/kafka.ts';
import { until } from '../support/until.ts';

const { server, broker, kafka, newTopic, readAll, kcat, tool } = await testKafka();
const { call, callWithWarnings, write } = testEngine();
const cli = commandLine(process.execPath, join(import.meta.dirname, '../../cli/main.ts'));
const rows = numbered(5000).map((id) => ({ id, street: `street ${id % 13}` }));
const data = write(rows);
const stored = async (topic) => (await broker.listTopics()).find(({ name }) => name === topic).messages;

test('each cell is sent as the text that it is, under its column and in its order', async () => {
  const topic = await newTopic();
  const file = write('b,__proto__,7,note\n007,x,1.50,"say ""é"",\n😀"\n,NA, 2 ,\\\n');
  assert.deepEqual(await call('produce', { kafka, topic, data: file }), { sent: 2, rejectedRows: 0 });
  assert.equal(
    await kcat(['-C', '-e', '-t', topic]),
    '{"b":"007","__proto__":"x","7":"1.50","note":"say \\"é\\",\\n😀"}\n{"b":"","__proto__":"NA","7":" 2 ","note":"\\\\"}\n',
  );
});

test('a file, a gzipped file and a data set are sent whole and in order, with progress in rows', async () => {
  await call('importData', { data, name: 'streets' });
  for (const source of [data, write(gzipSync(toCsv(rows)), 'rows.csv.gz'), 'streets']) {
    const topic = await newTopic();
    const events = [];
    await call('produce', { kafka, topic, data: source }, { onEvent: (event) => events.push(event) });
    assert.deepEqual(
      (await readAll(topic)).map(({ payload }) => JSON.parse(payload)),
      rows,
    );
    assert.partialDeepStrictEqual(events.at(-1), { type: 'progress', unit: 'rows', done: 5000, total: 5000 });
  }
});

test('rows that cannot be read are warned of and counted, up to the limit', async () => {
  const file = write('a,b\n1,1\n2,2,2\n3,3\n4,4\n5,5,5\n6,6\n');
  const { result, warnings } = await callWithWarnings('produce', {
    kafka,
    topic: await newTopic(),
    data: file,
    limit: 3,
  });
  assert.deepEqual(result, { sent: 3, rejectedRows: 1 });
  assert.match(warnings.join(), /^Line 3 was not sent/);
});

test('a key goes to the partition that Java gives it', async () => {
  const [ours, theirs] = [await newTopic(5), await newTopic(5)];
  await call('produce', { kafka, topic: ours, data, key: 'street', limit: 100 });
  const keyed = numbered(13).map((street) => `street ${street}\t-\n`);
  await tool('ConsoleProducer', ['--topic', theirs, '--reader-property', 'parse.key=true'], keyed.join(''));
  const places = async (topic) =>
    new Set((await readAll(topic)).map(({ key, partition }) => `${key} in ${partition}`));
  assert.deepEqual(await places(ours), await places(theirs));
});

test('a key column that is not there fails before a topic is created', async () => {
  const request = { kafka, topic: 'unwanted', createTopic: true, data, key: 'plate' };
  await assert.rejects(call('produce', request), /no column "plate"/);
  assert.doesNotMatch(await kcat(['-L']), /unwanted/);
});

test('a topic with a small limit on batches gets smaller ones', async () => {
  await tool('TopicCommand', ['--create', '--topic', 'small', '--config', 'max.message.bytes=3000']);
  await call('produce', { kafka, topic: 'small', data });
  assert.deepEqual(
    (await readAll('small')).map(({ payload }) => JSON.parse(payload)),
    rows,
  );
});

test('a pause holds rows back, and a stop reports exactly those that arrived', async () => {
  const topic = await newTopic(2);
  const controller = new AbortController();
  let reported = 0;
  const options = { signal: controller.signal, onEvent: ({ done }) => (reported = done) };
  const producing = call('produce', { kafka, topic, data, rate: 50, handle: 'slow' }, options);
  await until(() => reported > 5);
  await call('pauseProducer', { handle: 'slow', paused: true });
  await until(async () => {
    const before = await stored(topic);
    await setTimeout(700);
    return before === (await stored(topic)) && before === reported;
  });
  const atPause = reported;
  await call('pauseProducer', { handle: 'slow', paused: false });
  await until(() => reported > atPause);
  controller.abort();
  const { sent } = await producing;
  assert.ok(sent < rows.length);
  assert.equal(sent, await stored(topic));
});

test('the command creates a topic on request, spreads rows over it, and prints only its result', async () => {
  const flags = [
    '--brokers',
    server.address,
    '--topic',
    'made',
    '--limit',
    '1200',
    '--compression',
    'zstd',
    '--json',
  ];
  assert.equal((await cli.run('produce', data, ...flags)).status, 1);
  const { status, stdout, stderr } = await cli.run(
    'produce',
    data,
    ...flags,
    '--create-topic',
    '--partitions',
    '3',
  );
  assert.deepEqual([status, JSON.parse(stdout)], [0, { sent: 1200, rejectedRows: 0 }]);
  assert.match(stderr, /^(Sending rows.*\n)*$/);
  const byPartition = Map.groupBy(await readAll('made'), ({ partition }) => partition);
  assert.deepEqual(
    Array.from(byPartition.values(), ({ length }) => length),
    [400, 400, 400],
  );
});

test('the command stops on Ctrl-C at half a row a second, and says how many it sent', async () => {
  const topic = await newTopic();
  const { child, ended } = cli.start(
    'produce',
    data,
    '--brokers',
    server.address,
    '--topic',
    topic,
    '--rate',
    '0.5',
    '--json',
  );
  await until(async () => (await stored(topic)) > 0);
  child.kill('SIGINT');
  const { status, stdout } = await ended;
  assert.deepEqual([status, JSON.parse(stdout).sent], [0, await stored(topic)]);
});
