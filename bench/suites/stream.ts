import kafkajs from 'kafkajs';
import { counted } from '../../app/common/wording.ts';
import { mendIdleTimer } from '../../app/stream/kafka/mend-idle-timer.ts';
import { startBroker } from '../../scripts/kafka/start-broker.ts';
import { ratio } from '../report/cells.ts';
import { showStatus } from '../report/status.ts';
import { measure } from '../measure/measure.ts';
import { riparianCommand } from '../riparian.ts';
import { bareConsumer, follow, monitor, type Reading, type Sample, throughput } from '../steps/consumers.ts';
import { splitFiles, trainRiparian } from '../steps/forests.ts';
import type { Run, Suite } from '../suite.ts';

const PARTITIONS = 3;
const STEADY = { rate: 2000, seconds: 20 };
const IDLE = { settleWindows: 15, measuredWindows: 30 };
const MEMORY_STRETCHES = 5;

class StreamBenchmark {
  private readonly run: Run;
  private readonly broker: string;
  private readonly model: string;

  constructor(run: Run, broker: string, model: string) {
    this.run = run;
    this.broker = broker;
    this.model = model;
  }

  async compareThroughput(): Promise<void> {
    const { run, broker } = this;
    const reading = { broker, topic: 'backlog', limit: run.options.messages };
    await this.produce(reading);
    const addRow = run.report.table(`A backlog of ${counted(reading.limit, 'message')}`, {
      name: ['Consumer', 'text'],
      rate: ['Messages a second', 'count'],
      ratio: ['Of the bare one', 'ratio'],
      peakBytes: ['Peak memory', 'bytes'],
    });
    let bareRate: number | undefined;
    let samples: Sample[] = [];
    for (const [name, command] of this.contestants(() => reading)) {
      showStatus(`${name}: reading the backlog`);
      samples = await follow(run, command);
      const rate = throughput(samples);
      bareRate ??= rate;
      addRow({ name, rate, ratio: ratio(rate, bareRate), peakBytes: peakOf(samples) });
    }
    run.report.note(
      `JSON messages in ${PARTITIONS} partitions, with the broker on the same machine. The bare consumer only parses ` +
        `them. Riparian scores them with ${counted(run.options.trees, 'tree')}, measures drift and saves each window.`,
    );
    this.reportMemory(samples, reading.limit);
  }

  async compareLatency(): Promise<void> {
    const { run, broker } = this;
    const addRow = run.report.table(
      `From send to prediction, at ${counted(STEADY.rate, 'message')} a second`,
      {
        name: ['Consumer', 'text'],
        mean: ['Mean', 'seconds'],
        p99: ['99th percentile', 'seconds'],
      },
    );
    const limit = Math.min(run.options.messages, STEADY.rate * STEADY.seconds);
    const readingOf = (name: string): Reading => ({
      broker,
      topic: `steady-${name.replace(/\W/g, '')}`,
      limit,
    });
    for (const [name, command] of this.contestants(readingOf)) {
      await this.createEmptyTopic(readingOf(name).topic);
      let producing: Promise<void> | undefined;
      const samples = await follow(
        run,
        command,
        () => (producing ??= this.produce(readingOf(name), STEADY.rate)),
      );
      await producing;
      const { meanMs, p99Ms } = samples.at(-1)!.totals.endToEnd!;
      addRow({ name, mean: meanMs / 1000, p99: p99Ms / 1000 });
    }
    run.report.note(
      `Over ${counted(limit, 'message')}, from the first. The bare consumer's time ends at parsing.`,
    );
  }

  async measureIdling(): Promise<void> {
    const { run, broker } = this;
    showStatus('Riparian: idling');
    await this.createEmptyTopic('idle');
    const last = IDLE.settleWindows + IDLE.measuredWindows;
    const command = monitor(run, this.model, { broker, topic: 'idle', limit: 1 });
    const samples = await follow(run, command, (windows, stop) => windows > last && stop());
    const [from, to] = [samples[IDLE.settleWindows], samples[last]];
    const addRow = run.report.table('An idle monitor', {
      seconds: ['Over', 'seconds'],
      share: ['Of a core', 'share'],
    });
    addRow({ seconds: to.at - from.at, share: (to.cpuSeconds - from.cpuSeconds) / (to.at - from.at) });
  }

  private contestants(readingOf: (name: string) => Reading): [name: string, command: string[]][] {
    return [
      ['Bare kafkajs', bareConsumer(readingOf('Bare kafkajs'))],
      ['Riparian', monitor(this.run, this.model, readingOf('Riparian'))],
    ];
  }

  private reportMemory(samples: Sample[], messages: number): void {
    const addRow = this.run.report.table("Riparian's memory through the backlog", {
      upTo: ['Up to message', 'count'],
      peakBytes: ['Peak since the last line', 'bytes'],
    });
    for (let part = 1; part <= MEMORY_STRETCHES; part++) {
      const stretch = samples.filter(
        ({ totals }) => Math.ceil((totals.rows / messages) * MEMORY_STRETCHES) === part,
      );
      if (stretch.length > 0) addRow({ upTo: stretch.at(-1)!.totals.rows, peakBytes: peakOf(stretch) });
    }
  }

  /** Sends the training file, again and again if it is short. */
  private async produce({ broker, topic, limit }: Reading, rate?: number): Promise<void> {
    const { train } = await splitFiles(this.run);
    const target = ['--brokers', broker, '--topic', topic, '--create-topic', '--partitions', `${PARTITIONS}`];
    for (let sent = 0; sent < limit;) {
      showStatus(`Producing to ${topic}`);
      const flags = [...target, '--limit', `${limit - sent}`, ...(rate ? ['--rate', `${rate}`] : [])];
      const command = riparianCommand(this.run, 'stream', ['produce', train, ...flags]);
      const { findings, failure } = await measure<{ sent: number }>(command, this.run.options);
      if (!findings.sent) throw new Error(`Nothing was produced: ${failure?.cause}`);
      sent += findings.sent;
    }
  }

  private async createEmptyTopic(topic: string): Promise<void> {
    const admin = new kafkajs.Kafka({ brokers: [this.broker], logLevel: kafkajs.logLevel.NOTHING }).admin();
    await admin.connect();
    await admin
      .createTopics({ topics: [{ topic, numPartitions: PARTITIONS }], waitForLeaders: false })
      .finally(() => admin.disconnect());
  }
}

function peakOf(samples: Sample[]): number {
  return samples.reduce((peak, { residentBytes }) => Math.max(peak, residentBytes), 0);
}

export const streamSuite: Suite = {
  peers: [],
  needsTarget: true,
  async run(run) {
    const { findings, failure } = await trainRiparian(run);
    if (!findings.model)
      return run.report.fault(`Nothing was streamed. Riparian's training: ${failure?.cause}.`);
    showStatus('Starting Kafka');
    mendIdleTimer();
    const broker = await startBroker();
    try {
      const benchmark = new StreamBenchmark(run, broker.address, findings.model.path);
      await benchmark.compareThroughput();
      await benchmark.compareLatency();
      await benchmark.measureIdling();
    } finally {
      await broker.stop();
    }
  },
};
