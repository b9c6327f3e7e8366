import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { after, test } from 'node:test';
import kafkajs from 'kafkajs';
import { mendIdleTimer } from '../../app/stream/kafka/mend-idle-timer.ts';
import { startBroker } from '../../scripts/kafka/start-broker.ts';
import { testEngine } from '../support/engine.ts';
import { asSparkJson, asWrappedLine, comparable, streamRows } from '../support/stream-model.ts';

mendIdleTimer();
const broker = await startBroker();
const client = new kafkajs.Kafka({ brokers: [broker.address], logLevel: kafkajs.logLevel.NOTHING });
const producer = client.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner });
await producer.connect();
after(() => producer.disconnect().then(broker.stop));

const kafka = { connection: { brokers: [broker.address] } };
const { call, write, predict } = testEngine();
const model = (await call('train', { data: write(streamRows(3000, 1)), target: 'zone', trees: 10 })).model
  .name;
const rows = streamRows(600, 2);
const data = write(rows);
const fromFile = await predict(model, data);
const slow = { timeout: 60_000 };

async function send(messages, topic = randomUUID()) {
  await producer.send({ topic, messages: messages.map((value) => (value?.key ? value : { value })) });
  return topic;
}

/** `onWindow` gets each window and a function that stops the run. */
async function watch(topic, { source, onWindow = () => {}, ...request }) {
  const controller = new AbortController();
  const windows = [];
  function onEvent(event) {
    if (event.type !== 'window') return;
    windows.push(event);
    onWindow(event, () => controller.abort());
  }
  const defaults = { model, kafka, window: { milliseconds: 100 }, predictionsPerWindow: 1000 };
  const from = { type: 'kafka', topic, fromBeginning: true, ...source };
  const totals = await call(
    'monitor',
    { ...defaults, ...request, source: from },
    { onEvent, signal: controller.signal },
  );
  return { totals, windows, predictions: windows.flatMap(({ predictions }) => predictions) };
}

test('a row gets the prediction of the file in every format', slow, async () => {
  const produced = randomUUID();
  await call('produce', { data, kafka, topic: produced, createTopic: true });
  for (const topic of [produced, await send(rows.map(asSparkJson)), await send(rows.map(asWrappedLine))]) {
    const { predictions, totals } = await watch(topic, { limit: 600 });
    assert.deepEqual(comparable(predictions), comparable(fromFile));
    assert.deepEqual([totals.labelled, totals.rejected], [600, 0]);
    assert.ok(totals.endToEnd.p99Ms > 0);
  }
});

test('bad messages and tombstones are counted and kept, and the stream goes on', slow, async () => {
  const topic = await send([
    asSparkJson(rows[0]),
    '{"cut',
    { key: 'k', value: null },
    '{"other":1}',
    asSparkJson(rows[1]),
  ]);
  const { totals, windows } = await watch(topic, { limit: 2 });
  assert.deepEqual([totals.rows, totals.rejected], [2, 3]);
  const kept = await call('listRejectedMessages', { run: windows[0].run });
  assert.deepEqual(
    kept.map(({ place, text }) => [place, text]),
    [
      ['partition 0, offset 1', '{"cut'],
      ['partition 0, offset 2', ''],
      ['partition 0, offset 3', '{"other":1}'],
    ],
  );
});

test(
  'from the latest message, earlier ones are passed over, and a group misses nothing while it is away',
  slow,
  async () => {
    const topic = await send(rows.slice(0, 50).map(asSparkJson));
    const request = { source: { fromBeginning: false, group: topic }, key: 'id' };
    const idle = await watch(topic, { ...request, onWindow: (_, stop) => stop() });
    assert.partialDeepStrictEqual(idle.windows, [{ rows: 0, accuracy: null, lag: 0 }]);
    await send(rows.slice(50, 60).map(asSparkJson), topic);
    const { predictions } = await watch(topic, { ...request, limit: 10 });
    assert.deepEqual(
      predictions.map(({ key }) => key),
      rows.slice(50, 60).map(({ id }) => id),
    );
  },
);

test('a partition that is added in mid-run is read from its first message', slow, async () => {
  const topic = await send([asSparkJson(rows[0])]);
  async function grow() {
    const admin = client.admin();
    await admin
      .createPartitions({ topicPartitions: [{ topic, count: 2 }] })
      .finally(() => admin.disconnect());
    await call('produce', { data, kafka, topic, key: 'id' });
  }
  let growing;
  const { totals } = await watch(topic, {
    source: { fromBeginning: false },
    limit: 600,
    onWindow: () => (growing ??= grow()),
  });
  await growing;
  assert.equal(totals.rows, 600);
});

test('lag counts down through a backlog, and raises the alert that was asked for', slow, async () => {
  const { windows } = await watch(await send(rows.map(asSparkJson)), {
    limit: 600,
    window: { rows: 200 },
    alerts: { maxLag: 300 },
  });
  assert.deepEqual(
    windows.map(({ lag, alerts }) => [lag, alerts.some(({ kind }) => kind === 'lag')]),
    [
      [400, true],
      [200, false],
      [0, false],
    ],
  );
});

test('labels that come late on another topic give the accuracy of the labelled file', slow, async () => {
  const topic = await send(rows.map(({ zone, ...row }) => ({ key: row.id, value: asSparkJson(row) })));
  const labels = rows.map(({ id, zone }, index) => ({
    key: id,
    value: index % 2 ? zone : `{"zone":${zone}.0}`,
  }));
  const labelTopic = await send(labels.slice(0, 100));
  let sending;
  function onWindow({ totals }, stop) {
    if (totals.rows === 600) sending ??= send(labels.slice(100), labelTopic);
    if (totals.labelled === 600) stop();
  }
  const { totals } = await watch(topic, { labels: { topic: labelTopic }, onWindow });
  assert.deepEqual(
    [totals.lateLabels, totals.accuracy],
    [600, (await call('evaluate', { model, data })).accuracy],
  );
});

test(
  'predictions are published under their keys, to a topic that is created only on request',
  slow,
  async () => {
    const topic = await send(rows.map(asSparkJson));
    const output = { topic: `${topic}-out` };
    await assert.rejects(watch(topic, { output }), new RegExp(output.topic));
    await assert.rejects(watch(topic, { output: { topic } }), /another topic/);
    await watch(topic, { output: { ...output, createTopic: true }, limit: 40, key: 'id' });

    const messages = (await call('previewTopic', { kafka, topic: output.topic, limit: 100 })).sort(
      (a, b) => a.offset - b.offset,
    );
    const published = messages.map(({ value }) => JSON.parse(value));
    assert.deepEqual(comparable(published), comparable(fromFile.slice(0, 40)));
    assert.deepEqual(
      messages.map(({ key }, index) => [key, published[index].offset]),
      rows.slice(0, 40).map(({ id }, offset) => [id, offset]),
    );
  },
);
