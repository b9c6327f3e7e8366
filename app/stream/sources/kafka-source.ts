/**
 * A topic, read in a consumer group. The workspace has the last word on how far a partition has been
 * counted, since its offsets are stored with their window. They are then committed to the broker, for
 * monitors with another workspace.
 */
import { once } from 'node:events';
import { sum } from '../../common/arrays.ts';
import { counted } from '../../common/wording.ts';
import type { AssignedPartition, Broker, Consumer, IncomingMessage, Offsets } from '../kafka/broker.ts';
import type { OffsetStore } from '../runs/offset-store.ts';
import { type FieldNames, readMessage } from './read-message.ts';
import { type Arrival, placeOf, rejection, type StreamSink, type StreamSource } from './source.ts';

const OPENING_BRACE = 0x7b;

export interface KafkaSourceOptions {
  topic: string;
  group: string;
  /** Made up for this run, so its name would mean nothing to the user. */
  isOwnGroup: boolean;
  /** Where to start in a partition that the group has never read. */
  fromBeginning: boolean;
  names: FieldNames;
  onWarning(message: string): void;
  onStatus(message: string): void;
}

export class KafkaSource implements StreamSource {
  readonly columns = null;
  private readonly broker: Broker;
  private readonly store: OffsetStore;
  private readonly options: KafkaSourceOptions;
  private consumer: Consumer | undefined;
  private positions: Offsets = new Map();
  private isUnderWay = false;
  private uncommitted: Offsets = new Map();
  private committing = Promise.resolve();
  /** Once a window is refused, later ones would leave a gap, until the group hands out partitions anew. */
  private isFenced = false;

  constructor(broker: Broker, store: OffsetStore, options: KafkaSourceOptions) {
    this.broker = broker;
    this.store = store;
    this.options = options;
  }

  async run(sink: StreamSink, signal: AbortSignal): Promise<void> {
    const { topic, group, names, onWarning } = this.options;
    const aborted = signal.aborted ? Promise.resolve() : once(signal, 'abort');
    const consumer = await this.broker.consume(topic, group, {
      onWarning,
      onAssigned: (partitions) => {
        this.startAt(partitions);
        sink.ready();
        return new Map(this.positions);
      },
      onBatch: async (partition, messages, nextOffset) => {
        await sink.take(messages.map((message) => toArrival(message, names)));
        if (!signal.aborted) this.positions.set(partition, nextOffset);
      },
      onRevoking: () => this.settle(sink),
    });
    this.consumer = consumer;
    try {
      await Promise.race([consumer.ended, aborted]);
      await this.settle(sink);
    } finally {
      await consumer.close();
    }
  }

  lag(reached: Offsets): number {
    const ends = this.consumer?.endOffsets();
    const behind = Array.from(this.positions, ([partition, position]) =>
      Math.max(0, (ends?.get(partition) ?? 0) - Math.max(position, reached.get(partition) ?? 0)),
    );
    return sum(behind);
  }

  checkpoint(reached: Offsets, saveWindow: () => void): boolean {
    if (reached.size > 0 && this.isFenced) return false;
    if (!this.store.advance(reached, saveWindow)) {
      this.isFenced = true;
      this.options.onWarning(
        'Another monitor took over while this one was stalled. Its open window will be read again.',
      );
      return false;
    }
    if (reached.size > 0) this.commitOnceOnDisk(reached);
    return true;
  }

  /** The broker must never be ahead of the disk. Windows that close during one flush share the next. */
  private commitOnceOnDisk(reached: Offsets): void {
    const isQueued = this.uncommitted.size > 0;
    for (const [partition, offset] of reached) this.uncommitted.set(partition, offset);
    if (isQueued) return;
    this.committing = this.committing.then(async () => {
      const offsets = this.uncommitted;
      this.uncommitted = new Map();
      await this.store.flush().then(
        () => this.consumer?.commit(offsets),
        (error: Error) => this.options.onWarning(`Offsets were not committed: ${error.message}`),
      );
    });
  }

  private async settle(sink: StreamSink): Promise<void> {
    await sink.closeWindow();
    await this.committing;
  }

  private startAt(partitions: AssignedPartition[]): void {
    // Once a group is under way, a partition that it has never read is a new one, and all of it is news.
    this.isUnderWay ||= partitions.some(({ committed }) => committed !== null);
    this.positions = this.store.claim(partitions, (partition, stored) => this.chooseStart(partition, stored));
    this.isUnderWay ||= partitions.length > 0;
    this.isFenced = false;
    const { topic, group, isOwnGroup, onStatus } = this.options;
    const share = partitions.length === 0 ? 'no partition' : counted(partitions.length, 'partition');
    onStatus(`Reading ${share} of "${topic}"${isOwnGroup ? '' : ` in group "${group}"`}.`);
  }

  private chooseStart(
    { partition, committed, earliest, latest }: AssignedPartition,
    stored: number | null,
  ): number {
    const { fromBeginning, onWarning } = this.options;
    const known = [stored, committed].filter((offset) => offset !== null);
    if (known.length === 0) return fromBeginning || this.isUnderWay ? earliest : latest;
    const possible = known.filter((offset) => offset <= latest);
    if (possible.length === 0) {
      onWarning(
        `Partition ${partition} ends before the offset where it was left, so it is read from its beginning.`,
      );
      return earliest;
    }
    const start = Math.max(...possible);
    if (start < earliest) {
      onWarning(
        `The broker deleted ${counted(earliest - start, 'message')} of partition ${partition} before they were read.`,
      );
    }
    return Math.max(start, earliest);
  }
}

function toArrival(
  { key, value, partition, offset, timestamp }: IncomingMessage,
  names: FieldNames,
): Arrival {
  const envelope = { key: key && key.toString(), partition, offset, timestamp };
  if (value?.[0] === OPENING_BRACE) return { json: value, envelope };
  const row = readMessage(value, names);
  if (typeof row !== 'string') return { columns: row.columns, values: row.values, envelope };
  return { ...rejection(placeOf(envelope), row, value?.toString('utf8', 0, 4096) ?? ''), envelope };
}
