import { setImmediate } from 'node:timers/promises';
import type { ConsumerHandlers, Offsets } from './broker.ts';
import type { Cluster } from './cluster.ts';
import { hasType, isPassing } from './failures.ts';
import { type Batch, fetchBatches } from './fetch-batches.ts';
import { FetchSize } from './fetch-size.ts';
import type { Membership } from './membership.ts';
import { findPartitions, groupBy, offsetsByTopic, type Partition } from './partitions.ts';
import type { Address } from './requests.ts';
import type { Patience } from './retry.ts';
import { childController, pause } from './waiting.ts';

/** The broker answers as soon as there is a message, so a long wait costs no latency. */
const LONG_POLL_MS = 10_000;
/** Enough to score quickly, and few enough that heartbeats and a rebalance get their turn. */
const MOST_MESSAGES_AT_ONCE = 16_384;
const SURVEY_EVERY_MS = 3000;
const PAUSE_AFTER_NOTHING_MS = 100;

export interface ReaderOptions {
  cluster: Cluster;
  topic: string;
  membership: Membership;
  patience: Patience;
  onBatch: ConsumerHandlers['onBatch'];
  /** Moved on as batches are handled. */
  positions: Offsets;
  /** Kept up to date. */
  ends: Offsets;
}

/** Reads one generation's partitions: a loop for each leader, one fetch ahead of the handler. */
export class ShareReader {
  private readonly options: ReaderOptions;
  private handling = Promise.resolve();

  constructor(options: ReaderOptions) {
    this.options = options;
  }

  /** Ends once the share is revoked and the handler has returned. */
  async run(): Promise<void> {
    const { patience, membership } = this.options;
    const { revoked } = membership;
    while (!revoked.aborted) {
      const partitions = await patience
        .retry(() => this.survey(), revoked)
        .catch((error: unknown) => (revoked.aborted ? [] : Promise.reject(error)));
      await this.readUntilTrouble(partitions);
      await pause(PAUSE_AFTER_NOTHING_MS, revoked);
    }
  }

  /** Finds the share's leaders and ends, and whether the topic has grown. */
  private async survey(): Promise<Partition[]> {
    const { cluster, topic, membership, positions } = this.options;
    const all = await findPartitions(cluster, topic);
    if (all.length !== membership.share.partitionsInTopic) membership.revoke();
    const own = all.filter(({ partition }) => positions.has(partition));
    const ends = await offsetsByTopic(cluster, own, 'latest');
    ends.get(topic)?.forEach((end, partition) => this.noteEnd(partition, end));
    return own;
  }

  private noteEnd(partition: number, end: number): void {
    const { ends } = this.options;
    ends.set(partition, Math.max(end, ends.get(partition) ?? 0));
  }

  private async readUntilTrouble(partitions: Partition[]): Promise<void> {
    const { cluster, membership } = this.options;
    const round = childController(membership.revoked);
    // Closing these connections is the only way to end a long poll.
    const fetching = cluster.fork();
    let trouble: unknown;
    const stopOn = (error: unknown): void => {
      if (!round.signal.aborted) trouble = error;
      round.abort();
    };
    const loops = Array.from(
      groupBy(partitions, ({ leader }) => leader),
      ([leader, led]) => this.readFrom(fetching, leader, led, round.signal).catch(stopOn),
    );
    await this.keepSurveying(round.signal);
    fetching.close();
    await Promise.all(loops);
    await this.handling;
    // On a rejoin, `onAssigned` chooses anew where to start.
    if (hasType(trouble, 'OFFSET_OUT_OF_RANGE')) membership.revoke();
    else if (trouble && !isPassing(trouble)) throw trouble;
  }

  private async keepSurveying(signal: AbortSignal): Promise<void> {
    let isSurveying = false;
    for (;;) {
      await pause(SURVEY_EVERY_MS, signal);
      if (signal.aborted) return;
      if (isSurveying) continue;
      isSurveying = true;
      // Whatever makes a survey fail will also show in a fetch or a heartbeat.
      void Promise.allSettled([this.survey()]).then(() => (isSurveying = false));
    }
  }

  private async readFrom(
    cluster: Cluster,
    leader: Address,
    partitions: Partition[],
    signal: AbortSignal,
  ): Promise<void> {
    const { topic, positions } = this.options;
    const fetched: Offsets = new Map(
      partitions.map(({ partition }) => [partition, positions.get(partition) ?? 0]),
    );
    const size = new FetchSize();
    let previous = Promise.resolve();
    while (!signal.aborted) {
      const batches = await fetchBatches(cluster, leader, topic, fetched, {
        maxBytes: size.maxBytes,
        maxWaitTime: LONG_POLL_MS,
      });
      size.adapt(batches);
      for (const { partition, endOffset } of batches) this.noteEnd(partition, endOffset);
      const news = batches.filter(({ partition, nextOffset }) => nextOffset !== fetched.get(partition));
      for (const { partition, nextOffset } of news) fetched.set(partition, nextOffset);
      // Where compaction left only empty batches, the broker answers at once with nothing, time after time.
      if (news.length === 0 && batches.some(({ nextOffset, endOffset }) => nextOffset < endOffset)) {
        await pause(PAUSE_AFTER_NOTHING_MS, signal);
      }
      await previous;
      previous = this.handling = this.handling.then(() => this.handle(news, signal));
      // The failure itself is thrown where `handling` is awaited.
      previous.catch(() => this.options.membership.revoke());
    }
  }

  private async handle(batches: Batch[], signal: AbortSignal): Promise<void> {
    const { membership, onBatch, positions } = this.options;
    for (const { partition, messages, nextOffset } of batches) {
      for (let start = 0; start === 0 || start < messages.length; start += MOST_MESSAGES_AT_ONCE) {
        // Lets the next fetch and any heartbeat leave first.
        await setImmediate();
        await membership.confirm();
        if (signal.aborted) return;
        const end = start + MOST_MESSAGES_AT_ONCE;
        const next = messages[end]?.offset ?? nextOffset;
        await onBatch(partition, messages.slice(start, end), next);
        positions.set(partition, next);
      }
    }
  }
}
