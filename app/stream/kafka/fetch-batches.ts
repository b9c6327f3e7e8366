import type { IncomingMessage, Offsets } from './broker.ts';
import type { Cluster } from './cluster.ts';
import { type Address, type FetchedPartition, READ_COMMITTED } from './requests.ts';

export interface Batch {
  partition: number;
  messages: IncomingMessage[];
  /** Past transaction markers and aborted messages too. */
  nextOffset: number;
  /** Of the partition. */
  endOffset: number;
}

export interface FetchLimits {
  /** As stored, so before decompression. The first record batch comes whole, however large it is. */
  maxBytes: number;
  /** How long the broker holds the request if it has nothing. */
  maxWaitTime: number;
}

/** A stored batch may begin before `position`. The broker also sends aborted messages, and says which they are. */
function toBatch(fetched: FetchedPartition, position: number): Batch {
  const { partition, messages: records } = fetched;
  const aborts = fetched.abortedTransactions
    .map(({ producerId, firstOffset }) => ({ producerId, from: Number(firstOffset) }))
    .sort((left, right) => left.from - right.from);
  const aborting = new Set<string>();
  const messages: IncomingMessage[] = [];
  let nextAbort = 0;

  for (const { key, value, offset: offsetText, timestamp, isControlRecord, batchContext } of records) {
    const offset = Number(offsetText);
    while (nextAbort < aborts.length && aborts[nextAbort].from <= offset)
      aborting.add(aborts[nextAbort++].producerId);
    if (batchContext?.inTransaction) {
      if (isControlRecord) aborting.delete(batchContext.producerId);
      else if (aborting.has(batchContext.producerId)) continue;
    }
    if (offset >= position && !isControlRecord)
      messages.push({ key, value, partition, offset, timestamp: Number(timestamp) });
  }

  // Compaction may have taken the last records of a batch, which still ends where it did.
  const last = records.at(-1);
  const context = last?.batchContext;
  const lastOffset = context
    ? Number(context.firstOffset) + context.lastOffsetDelta
    : Number(last?.offset ?? -1);
  const nextOffset = Math.max(position, lastOffset + 1);
  return { partition, messages, nextOffset, endOffset: Number(fetched.lastStableOffset) };
}

/** The committed messages that follow `positions`, in partitions that `leader` leads. */
export async function fetchBatches(
  cluster: Cluster,
  leader: Address,
  topic: string,
  positions: Offsets,
  limits: FetchLimits,
): Promise<Batch[]> {
  const partitions = Array.from(positions, ([partition, offset]) => ({
    partition,
    fetchOffset: String(offset),
    maxBytes: limits.maxBytes,
  }));
  const { responses } = await cluster.ask(leader, (node) =>
    node.fetch({ ...limits, isolationLevel: READ_COMMITTED, topics: [{ topic, partitions }] }),
  );
  return responses
    .flatMap((response) => response.partitions)
    .map((fetched) => toBatch(fetched, positions.get(fetched.partition) ?? 0));
}
