import type { Offsets } from './broker.ts';
import { hasType } from './failures.ts';
import { type Group, isGenerationOver, SESSION_TIMEOUT_MS, type Share } from './group.ts';
import type { Patience } from './retry.ts';
import { childController, pause, unlessAborted } from './waiting.ts';

const HEARTBEAT_EVERY_MS = 1500;

/** One generation in a group: its heartbeats and its commits, from the join until `end`. */
export class Membership {
  readonly share: Share;
  private readonly group: Group;
  private readonly patience: Patience;
  private readonly life: AbortController;
  private readonly reading: AbortController;
  private failure: unknown;
  private confirmedAt = performance.now();
  private unsent: Offsets = new Map();
  private committing = Promise.resolve();

  constructor(group: Group, share: Share, patience: Patience, closed: AbortSignal) {
    this.group = group;
    this.share = share;
    this.patience = patience;
    this.life = childController(closed);
    this.reading = childController(this.life.signal);
    void this.keepAlive();
  }

  /** Aborted when it is time to stop reading and give the partitions up. */
  get revoked(): AbortSignal {
    return this.reading.signal;
  }

  revoke(): void {
    this.reading.abort();
  }

  /** After a stall or an outage, the partitions may be another member's. This finds out before more is read. */
  async confirm(): Promise<void> {
    if (performance.now() - this.confirmedAt < SESSION_TIMEOUT_MS - HEARTBEAT_EVERY_MS) return;
    await unlessAborted(this.heartbeat(), this.revoked).catch(() => undefined);
  }

  /** Offsets that arrive while a commit is on its way share the next one. */
  commit(offsets: Offsets): void {
    const isQueued = this.unsent.size > 0;
    for (const [partition, offset] of offsets) {
      if (this.share.partitions.includes(partition)) this.unsent.set(partition, offset);
    }
    if (isQueued || this.unsent.size === 0) return;
    this.committing = this.committing.then(() => {
      const sending = this.unsent;
      this.unsent = new Map();
      return this.attempt(() => this.group.commit(this.share.generation, sending));
    });
  }

  /** Waits until the broker has every commit or will never take it, and throws what a rejoin cannot mend. */
  async settle(): Promise<void> {
    for (let awaited; awaited !== this.committing;) await (awaited = this.committing);
    if (this.failure) throw this.failure;
  }

  end(): void {
    this.life.abort();
  }

  /** Also once a rebalance has begun, so that the group waits for the last commit. */
  private async keepAlive(): Promise<void> {
    while (!this.life.signal.aborted) {
      await pause(HEARTBEAT_EVERY_MS, this.life.signal);
      await this.heartbeat();
    }
  }

  private heartbeat(): Promise<void> {
    return this.attempt(async () => {
      const sentAt = performance.now();
      await this.group.heartbeat(this.share.generation);
      this.confirmedAt = sentAt;
    });
  }

  private async attempt(request: () => Promise<void>): Promise<void> {
    try {
      await this.patience.retry(request, this.life.signal);
    } catch (error) {
      if (this.life.signal.aborted) return;
      if (!isGenerationOver(error)) this.failure ??= error;
      if (hasType(error, 'REBALANCE_IN_PROGRESS')) this.revoke();
      else this.end();
    }
  }
}
