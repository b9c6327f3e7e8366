import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { after } from 'node:test';
import { Kafka, logLevel } from 'kafkajs';
import { openBroker } from '../../app/stream/kafka/open-broker.ts';
import { javaArguments } from '../../scripts/kafka/java.ts';
import { startBroker } from '../../scripts/kafka/start-broker.ts';
import { until } from './until.ts';

export const never = new AbortController().signal;

export const numbered = (count, from = 0) =>
  Array.from({ length: count }, (_, index) => String(from + index));

async function output(command, args, input = '') {
  const child = spawn(command, args);
  child.stdin.end(input);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  assert.equal(status, 0, stderr);
  return stdout;
}

/** A real broker for this file, our client of it, and clients that are not ours. */
export async function testKafka(options?) {
  const server = await startBroker(options);
  const { address } = server;
  const broker = await openBroker({ brokers: [address] }, {}, never);
  after(async () => {
    await broker.close();
    await server.stop();
  });

  async function newTopic(partitions = 1) {
    const topic = `topic-${randomUUID()}`;
    await broker.createTopic(topic, partitions);
    return topic;
  }

  async function send(topic, values, compression = 'none') {
    const producer = await broker.produce(topic, compression, assert.fail);
    await producer
      .send(
        values.map((value) => ({ key: null, value })),
        never,
      )
      .finally(() => producer.close());
  }

  /** Starts at the group's offsets, or else at the beginning, and commits nothing more by itself. */
  async function consume(context, topic, { group = randomUUID(), ...hooks } = {}) {
    const seen = { values: [], assignments: [], warnings: [], positions: new Map() };
    const consumer = await broker.consume(topic, group, {
      onAssigned(partitions) {
        seen.assignments.push(partitions);
        const starts = partitions.map(({ partition, committed, earliest }) => [
          partition,
          Math.max(committed ?? 0, earliest),
        ]);
        seen.positions = hooks.onAssigned?.(partitions) ?? new Map(starts);
        return new Map(seen.positions);
      },
      async onBatch(partition, messages, nextOffset) {
        await hooks.onBatch?.(partition, messages, nextOffset);
        for (const { value } of messages) seen.values.push(value && value.toString());
        seen.positions.set(partition, nextOffset);
      },
      onRevoking: async () => hooks.onRevoking?.(consumer, seen),
      onWarning: (message) => seen.warnings.push(message),
    });
    context.after(() => consumer.close());
    const received = (count) =>
      Promise.race([until(() => seen.values.length >= count), consumer.ended]).then(() => seen.values);
    return Object.assign(seen, { consumer, received });
  }

  const kcat = (args, input?) => output('kcat', ['-b', address, '-q', ...args], input);
  return {
    server,
    broker,
    kafka: { connection: { brokers: [address] } },
    newTopic,
    send,
    consume,
    kcat,
    /** Every message of a topic, as kcat describes it. */
    async readAll(topic) {
      const lines = (await kcat(['-C', '-e', '-J', '-t', topic])).split('\n').filter(Boolean);
      return lines.map((line) => JSON.parse(line));
    },
    tool: async (name, args, input?) =>
      output(
        'java',
        await javaArguments(`org.apache.kafka.tools.${name}`, ['--bootstrap-server', address, ...args]),
        input,
      ),
    kafkajs: new Kafka({ brokers: [address], logLevel: logLevel.NOTHING }),
  };
}
