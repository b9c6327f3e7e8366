import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import kafkajs from 'kafkajs';
import { COMPRESSION_TYPES } from '../../app/stream/kafka/codecs/register-codecs.ts';
import { numbered, testKafka } from '../support/kafka.ts';

const { newTopic, send, consume, kcat, tool } = await testKafka();
const CODECS = ['gzip', 'snappy', 'lz4', 'zstd'];

const noise = (seed, bytes) => createHash('shake256', { outputLength: bytes }).update(seed).digest('base64');
/** Ordinary rows, one that compresses a thousandfold, and one that hardly does: each spans several blocks. */
const values = [
  ...numbered(3000).map((row) => `{"row":"${row}","street":"Broadway","plate":"${noise(row, 6)}"}`),
  'a'.repeat(300_000),
  noise('', 150_000),
];
const lines = `${values.join('\n')}\n`;

async function assertRead(context, topic, codec) {
  // A client that thinks the broker too old for a codec sends its messages uncompressed.
  const uses = context.mock.method(kafkajs.CompressionCodecs, String(COMPRESSION_TYPES[codec]));
  assert.deepEqual(await (await consume(context, topic)).received(values.length), values);
  assert.ok(uses.mock.callCount() > 0);
}

for (const codec of CODECS) {
  test(`${codec} is read as Java writes it`, async (context) => {
    const topic = await newTopic();
    await tool(
      'ConsoleProducer',
      ['--topic', topic, '--compression-codec', codec, '--command-property', 'batch.size=500000'],
      lines,
    );
    await assertRead(context, topic, codec);
  });

  test(`${codec} is read as kcat writes it`, async (context) => {
    const topic = await newTopic();
    await kcat(['-P', '-t', topic, '-X', `compression.codec=${codec}`], lines);
    await assertRead(context, topic, codec);
  });
}

test('kcat and Java read what is written with each codec', async () => {
  const topic = await newTopic();
  for (const codec of CODECS) await send(topic, values, codec);
  const count = String(values.length * CODECS.length);
  assert.equal(await kcat(['-C', '-e', '-t', topic]), lines.repeat(CODECS.length));
  assert.equal(
    await tool('consumer.ConsoleConsumer', ['--topic', topic, '--from-beginning', '--max-messages', count]),
    lines.repeat(CODECS.length),
  );
});

test('a message that is too large for the topic fits once it is compressed', async () => {
  const topic = await newTopic();
  const large = ['row,'.repeat(500_000)];
  await assert.rejects(send(topic, large), { name: 'UserError', message: /max\.message\.bytes/ });
  for (const codec of CODECS) await send(topic, large, codec);
  assert.equal(await kcat(['-C', '-e', '-t', topic, '-f', '%S ']), '2000000 '.repeat(CODECS.length));
});
