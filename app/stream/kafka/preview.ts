import type { IncomingMessage } from './broker.ts';
import type { Cluster } from './cluster.ts';
import { fetchBatches } from './fetch-batches.ts';
import type { PartitionRange } from './partitions.ts';
import { retryBriefly } from './retry.ts';
import { requireTopic } from './topics.ts';

const LIMITS = { maxBytes: 256 * 1024, maxWaitTime: 0 };
/** Not every offset is a message, so the search goes back further each time, up to this many offsets. */
const FURTHEST_BACK = 100_000;

async function lastBetween(
  cluster: Cluster,
  range: PartitionRange,
  from: number,
  limit: number,
): Promise<IncomingMessage[]> {
  const { topic, partition, leader, latest } = range;
  let found: IncomingMessage[] = [];
  for (let position = from; position < latest;) {
    const [batch] = await retryBriefly(() =>
      fetchBatches(cluster, leader, topic, new Map([[partition, position]]), LIMITS),
    );
    if (!batch || batch.nextOffset === position) break;
    found = found.concat(batch.messages).slice(-limit);
    position = batch.nextOffset;
  }
  return found;
}

async function newestIn(cluster: Cluster, range: PartitionRange, limit: number): Promise<IncomingMessage[]> {
  for (let back = limit; ; back *= 10) {
    const from = Math.max(range.earliest, range.latest - back);
    const found = await lastBetween(cluster, range, from, limit);
    if (found.length === limit || from === range.earliest || back >= FURTHEST_BACK) return found;
  }
}

/** The newest messages of a topic, oldest first. */
export async function preview(cluster: Cluster, topic: string, limit: number): Promise<IncomingMessage[]> {
  let newest: IncomingMessage[] = [];
  for (const range of await requireTopic(cluster, topic)) {
    newest = [...newest, ...(await newestIn(cluster, range, limit))]
      .sort((left, right) => left.timestamp - right.timestamp || left.offset - right.offset)
      .slice(-limit);
  }
  return newest;
}
