/** The least that a kafkajs consumer can do: parse each message. It reports once a second, as the monitor does. */
import kafkajs from 'kafkajs';
import { mendIdleTimer } from '../../app/stream/kafka/mend-idle-timer.ts';
import { LatencyHistogram } from '../../app/stream/windows/latency-histogram.ts';
import { readRequest } from './job.ts';

const { broker, topic, limit } = readRequest<{ broker: string; topic: string; limit: number }>();
const FETCH_BYTES = 4 * 1024 * 1024;

// Its spinning timer would be an unfair burden.
mendIdleTimer();
const consumer = new kafkajs.Kafka({ brokers: [broker], logLevel: kafkajs.logLevel.NOTHING }).consumer({
  groupId: `bare-${process.pid}`,
  maxBytesPerPartition: FETCH_BYTES,
  maxBytes: 4 * FETCH_BYTES,
});
const latencies = new LatencyHistogram();
let total = 0;
let rows = 0;
let openedAt = 0;

function report(): void {
  const rowsPerSecond = (rows * 1000) / (performance.now() - openedAt);
  console.log(
    JSON.stringify({ rows, rowsPerSecond, totals: { rows: total, endToEnd: latencies.summary() } }),
  );
  [rows, openedAt] = [0, performance.now()];
}

consumer.on(consumer.events.GROUP_JOIN, () => {
  openedAt = performance.now();
  setInterval(report, 1000);
});
await consumer.subscribe({ topic, fromBeginning: true });
await consumer.run({
  autoCommit: false,
  async eachBatch({ batch }) {
    for (const { value } of batch.messages) JSON.parse(String(value));
    const parsedAt = Date.now();
    for (const { timestamp } of batch.messages) latencies.add(parsedAt - Number(timestamp));
    rows += batch.messages.length;
    total += batch.messages.length;
    if (total < limit) return;
    report();
    process.exit(0);
  },
});
