import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { never, numbered, testKafka } from '../support/kafka.ts';
import { until } from '../support/until.ts';

const { server, broker, newTopic, send, consume, kafkajs, readAll } = await testKafka({
  properties: { 'message.max.bytes': 20_000_000 },
});
const sorted = (values) => values.toSorted((left, right) => left - right);

async function administer(work) {
  const admin = kafkajs.admin();
  await admin.connect();
  return work(admin).finally(() => admin.disconnect());
}

async function committed(groupId, topic) {
  const [{ partitions }] = await administer((admin) => admin.fetchOffsets({ groupId, topics: [topic] }));
  return partitions
    .toSorted((left, right) => left.partition - right.partition)
    .map(({ offset }) => Number(offset));
}

test('reading starts where onAssigned says, which is committed first, and nothing else is committed unasked', async (context) => {
  const topic = await newTopic();
  await send(topic, numbered(100));
  let atFirstBatch;
  const reader = await consume(context, topic, {
    group: topic,
    onAssigned: () => new Map([[0, 40]]),
    onBatch: async () => (atFirstBatch ??= await committed(topic, topic)),
  });
  assert.deepEqual(await reader.received(60), numbered(60, 40));
  assert.deepEqual(reader.assignments, [[{ partition: 0, committed: null, earliest: 0, latest: 100 }]]);
  await reader.consumer.close();
  await reader.consumer.ended;
  assert.deepEqual([atFirstBatch, await committed(topic, topic)], [[40], [40]]);
});

test('closing sends the last commit and leaves the group', async (context) => {
  const topic = await newTopic(2);
  await send(topic, numbered(10));
  const { consumer, received } = await consume(context, topic, { group: topic });
  await received(10);
  for (const offset of [1, 2, 3]) consumer.commit(new Map([[0, offset]]));
  consumer.commit(new Map([[1, 5]]));
  await consumer.close();
  assert.deepEqual(await committed(topic, topic), [3, 5]);
  assert.deepEqual((await administer((admin) => admin.describeGroups([topic]))).groups[0].members, []);
});

test('what a slow onRevoking commits is where the next owner starts, as members join and leave', async (context) => {
  const topic = await newTopic(4);
  const hooks = {
    group: topic,
    async onRevoking(consumer, { positions }) {
      await setTimeout(2000);
      consumer.commit(positions);
    },
  };
  let sent = 0;
  async function sendUntil(condition) {
    await until(async () => {
      await send(topic, numbered(20, sent));
      sent += 20;
      return condition();
    });
  }

  const first = await consume(context, topic, hooks);
  await sendUntil(() => first.values.length > 100);
  const second = await consume(context, topic, hooks);
  await sendUntil(() => second.values.length > 100);
  await until(() => first.values.length + second.values.length >= sent);
  second.consumer.commit(second.positions);
  await second.consumer.close();
  await sendUntil(() => first.assignments.length === 3);
  await first.received(sent - second.values.length);

  assert.deepEqual(
    first.assignments.map((partitions) => partitions.length),
    [4, 2, 4],
  );
  assert.deepEqual(sorted([...first.values, ...second.values]), numbered(sent));
});

test('a member that gets no partition is told so, and members may read different topics', async (context) => {
  const [topic, other] = [await newTopic(), await newTopic(2)];
  const members = await Promise.all(
    [topic, topic, other].map((name) => consume(context, name, { group: topic })),
  );
  const shares = () => members.map(({ assignments }) => assignments.at(-1)?.length);
  await until(() => shares()[0] + shares()[1] === 1 && shares()[2] === 2);
});

test('a handler that is busy for longer than a session keeps its partitions, and sees the end move', async (context) => {
  const topic = await newTopic();
  await send(topic, ['first']);
  let isBusy = false;
  const reader = await consume(context, topic, {
    async onBatch() {
      if (isBusy) return;
      isBusy = true;
      await setTimeout(12_000);
    },
  });
  await until(() => isBusy);
  for (const value of numbered(5)) await send(topic, [value]);
  await until(() => reader.consumer.endOffsets().get(0) === 6);
  assert.deepEqual(await reader.received(6), ['first', ...numbered(5)]);
  assert.equal(reader.assignments.length, 1);
});

test('messages of several megabytes come through, and small ones in bounded batches without a gap', async (context) => {
  const topic = await newTopic();
  const values = [...numbered(80_000), 'x'.repeat(9_000_000), 'y'.repeat(5_000_000), 'last'];
  await send(topic, values);
  const batches = [];
  const reader = await consume(context, topic, {
    onBatch: (_, messages, next) => batches.push([messages[0].offset, messages.length, next]),
  });
  assert.deepEqual(await reader.received(values.length), values);
  assert.ok(
    batches.every(
      ([first, length, next], index) =>
        length <= 20_000 && first + length === next && first === (batches[index - 1]?.[2] ?? 0),
    ),
  );
});

test('only committed transactions are read, and an open one is waited for', async (context) => {
  const topic = await newTopic();
  const producer = kafkajs.producer({ transactionalId: topic, idempotent: true });
  await producer.connect();
  context.after(() => producer.disconnect());
  async function begin(...values) {
    const transaction = await producer.transaction();
    // This key is also that of an abort marker.
    await transaction.send({ topic, messages: values.map((value) => ({ key: Buffer.alloc(4), value })) });
    return transaction;
  }
  await (await begin('kept')).commit();
  await (await begin('aborted', 'aborted too')).abort();
  const open = await begin('late');
  await send(topic, ['behind']);

  const reader = await consume(context, topic);
  await until(() => reader.positions.get(0) === 5);
  assert.deepEqual(reader.values, ['kept']);
  await open.commit();
  await until(() => reader.positions.get(0) === 8);
  assert.deepEqual(reader.values, ['kept', 'late', 'behind']);
  assert.deepEqual(
    (await broker.preview(topic, 3)).map(({ value }) => String(value)),
    reader.values,
  );
});

test('messages that were deleted before they were read bring a new assignment, not a silent skip', async (context) => {
  const topic = await newTopic();
  await send(topic, numbered(10));
  await administer(async (admin) => {
    await admin.fetchTopicMetadata({ topics: [topic] });
    await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: '6' }] });
  });
  const starts = [2, 6];
  const reader = await consume(context, topic, { onAssigned: () => new Map([[0, starts.shift()]]) });
  assert.deepEqual(await reader.received(4), numbered(4, 6));
  assert.equal(reader.assignments.length, 2);
});

test('partitions that are added to the topic are assigned', async (context) => {
  const topic = await newTopic();
  const reader = await consume(context, topic);
  await until(() => reader.assignments.length === 1);
  await administer((admin) => admin.createPartitions({ topicPartitions: [{ topic, count: 3 }] }));
  await until(() => reader.assignments.at(-1).length === 3);
  await send(topic, numbered(9));
  assert.deepEqual(sorted(await reader.received(9)), numbered(9));
});

test('what a handler throws ends the consumer', async (context) => {
  const topic = await newTopic();
  await send(topic, ['one']);
  for (const hook of ['onAssigned', 'onBatch']) {
    const { consumer } = await consume(context, topic, { [hook]: () => assert.fail(hook) });
    await assert.rejects(consumer.ended, { message: hook });
  }
});

test('a topic that is deleted ends the consumer, and is not created again', async (context) => {
  const topic = await newTopic();
  const { consumer, assignments } = await consume(context, topic);
  await until(() => assignments.length === 1);
  await administer((admin) => admin.deleteTopics({ topics: [topic] }));
  await assert.rejects(consumer.ended, { name: 'UserError', message: /no longer on the broker/ });
  assert.ok((await broker.listTopics()).every(({ name }) => name !== topic));
});

test('an idle consumer spins no timer', async (context) => {
  const { assignments } = await consume(context, await newTopic());
  await until(() => assignments.length === 1);
  const timers = context.mock.method(globalThis, 'setTimeout');
  await setTimeout(2000);
  assert.deepEqual(
    timers.mock.calls.map((call) => call.arguments[1]).filter((delay) => delay < 100),
    [],
  );
});

for (const kill of [false, true]) {
  test(`a broker that is ${kill ? 'killed' : 'stopped'} and started again is waited for, and each message arrives once`, async (context) => {
    const topic = await newTopic(3);
    const reader = await consume(context, topic);
    const leaver = await consume(context, topic);
    const warnings = [];
    const producer = await broker.produce(topic, 'none', (message) => warnings.push(message));
    context.after(() => producer.close());
    let sent = 0;
    let last = Infinity;
    const sending = (async () => {
      for (; sent < last; sent += 30)
        await producer.send(
          numbered(30, sent).map((value) => ({ key: null, value })),
          never,
        );
    })();

    await reader.received(300);
    await server.restart({
      kill,
      async whileDown() {
        await until(() => warnings.length > 0 && reader.warnings.length > 0);
        await leaver.consumer.close();
        await assert.rejects(producer.send([{ key: null, value: 'given up' }], AbortSignal.timeout(100)), {
          name: 'CancelledError',
        });
        reader.consumer.commit(reader.positions);
      },
    });
    last = sent + 300;
    await sending;

    assert.deepEqual(sorted(await reader.received(sent)), numbered(sent));
    assert.equal((await readAll(topic)).length, sent);
    assert.match(warnings[0], /is away\. Waiting for it to return/);
    assert.match(reader.warnings[0], /is away/);
  });
}
