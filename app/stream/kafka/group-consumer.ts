/**
 * A member of a consumer group. Each generation takes the same steps: join, ask the handlers where to
 * start, commit that, read until the share is revoked, let the handlers finish, and wait for their last
 * commit. Only then does it join again, and the group moves no partition until every live member has.
 */
import type { AssignedPartition, Consumer, ConsumerHandlers, Offsets } from './broker.ts';
import type { Cluster } from './cluster.ts';
import { explain } from './explain.ts';
import { Group } from './group.ts';
import { Membership } from './membership.ts';
import { findPartitions, findRanges } from './partitions.ts';
import { Patience } from './retry.ts';
import { ShareReader } from './share-reader.ts';
import { succeedsWithin, unlessAborted } from './waiting.ts';

const LAST_COMMIT_MS = 1000;
const LEAVING_MS = 500;

export class GroupConsumer implements Consumer {
  readonly ended: Promise<void>;
  private readonly cluster: Cluster;
  private readonly topic: string;
  private readonly handlers: ConsumerHandlers;
  private readonly group: Group;
  private readonly patience: Patience;
  private readonly stopping = new AbortController();
  private readonly closed = new AbortController();
  private closing: Promise<void> | undefined;
  private membership: Membership | undefined;
  private ends: Offsets = new Map();

  constructor(cluster: Cluster, topic: string, groupId: string, handlers: ConsumerHandlers) {
    this.cluster = cluster;
    this.topic = topic;
    this.handlers = handlers;
    this.group = new Group(cluster, groupId, topic);
    this.patience = new Patience((message) => handlers.onWarning(message));
    this.ended = unlessAborted(this.run(), this.stopping.signal).catch((error: unknown) => {
      if (!this.stopping.signal.aborted) throw explain(error, cluster.access);
      return this.closing;
    });
    this.ended.catch(() => undefined);
  }

  commit(offsets: Offsets): void {
    this.membership?.commit(offsets);
  }

  endOffsets(): Offsets {
    return new Map(this.ends);
  }

  close(): Promise<void> {
    return (this.closing ??= this.leave());
  }

  private async run(): Promise<void> {
    const { signal } = this.stopping;
    for (;;) {
      const share = await this.patience.retry(() => this.group.join(), signal);
      signal.throwIfAborted();
      const membership = new Membership(this.group, share, this.patience, this.closed.signal);
      this.membership = membership;
      await this.read(membership);
      signal.throwIfAborted();
      await this.handlers.onRevoking();
      await membership.settle();
      membership.end();
    }
  }

  private async read(membership: Membership): Promise<void> {
    const { cluster, topic, handlers, patience } = this;
    const assigned = await patience.retry(
      () => this.describe(membership.share.partitions),
      this.stopping.signal,
    );
    this.stopping.signal.throwIfAborted();
    const ends = new Map(assigned.map(({ partition, latest }) => [partition, latest]));
    this.ends = ends;
    const starts = handlers.onAssigned(assigned);
    const positions = new Map(
      assigned.map(({ partition, committed, latest }) => [
        partition,
        starts.get(partition) ?? committed ?? latest,
      ]),
    );
    membership.commit(positions);
    await membership.settle();
    const onBatch = handlers.onBatch.bind(handlers);
    await new ShareReader({ cluster, topic, membership, patience, onBatch, positions, ends }).run();
  }

  private async describe(own: number[]): Promise<AssignedPartition[]> {
    const committed = await this.group.committed(own);
    const partitions = await findPartitions(this.cluster, this.topic);
    const ranges = await findRanges(
      this.cluster,
      partitions.filter(({ partition }) => own.includes(partition)),
    );
    return ranges.map(({ partition, earliest, latest }) => ({
      partition,
      committed: committed.get(partition) ?? null,
      earliest,
      latest,
    }));
  }

  private async leave(): Promise<void> {
    this.stopping.abort();
    this.membership?.revoke();
    const isCommitted = await succeedsWithin(LAST_COMMIT_MS, this.membership?.settle() ?? Promise.resolve());
    this.closed.abort();
    if (isCommitted) await succeedsWithin(LEAVING_MS, this.group.leave());
    this.cluster.close();
  }
}
