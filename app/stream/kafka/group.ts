import { assignPartitions, readAssignment, subscription } from './assign-partitions.ts';
import type { Offsets } from './broker.ts';
import type { Cluster } from './cluster.ts';
import { hasType, isPassing } from './failures.ts';
import { findPartitions } from './partitions.ts';
import type { Address, Generation, Requests } from './requests.ts';

/** A member that is silent for this long loses its partitions. */
export const SESSION_TIMEOUT_MS = 10_000;
/** How long the group waits for a member that is alive to give up its partitions. */
const REBALANCE_TIMEOUT_MS = 60_000;
const JOIN_TIMEOUT_MS = REBALANCE_TIMEOUT_MS + 5000;

export interface Share {
  generation: Generation;
  partitions: number[];
  /** How many the topic had, at least, when they were shared out. */
  partitionsInTopic: number;
}

export function isGenerationOver(error: unknown): boolean {
  return hasType(error, 'REBALANCE_IN_PROGRESS', 'ILLEGAL_GENERATION', 'UNKNOWN_MEMBER_ID');
}

/** One member's requests to the coordinator of its consumer group. */
export class Group {
  private readonly cluster: Cluster;
  private readonly groupId: string;
  private readonly topic: string;
  private coordinator: Address | undefined;
  private memberId = '';

  constructor(cluster: Cluster, groupId: string, topic: string) {
    this.cluster = cluster;
    this.groupId = groupId;
    this.topic = topic;
  }

  async join(): Promise<Share> {
    for (;;) {
      try {
        return await this.joinOnce();
      } catch (error) {
        if (!isGenerationOver(error)) throw error;
        if (hasType(error, 'UNKNOWN_MEMBER_ID')) this.memberId = '';
      }
    }
  }

  async heartbeat(generation: Generation): Promise<void> {
    await this.ask((node) => node.heartbeat(generation), SESSION_TIMEOUT_MS);
  }

  /** Without the partitions that have none. */
  async committed(partitions: number[]): Promise<Offsets> {
    if (partitions.length === 0) return new Map();
    const topics = [{ topic: this.topic, partitions: partitions.map((partition) => ({ partition })) }];
    const { responses } = await this.ask((node) => node.offsetFetch({ groupId: this.groupId, topics }));
    const known = responses
      .flatMap((response) => response.partitions)
      .filter(({ offset }) => Number(offset) >= 0);
    return new Map(known.map(({ partition, offset }) => [partition, Number(offset)]));
  }

  async commit(generation: Generation, offsets: Offsets): Promise<void> {
    const partitions = Array.from(offsets, ([partition, offset]) => ({ partition, offset: String(offset) }));
    await this.ask((node) =>
      node.offsetCommit({ ...generation, topics: [{ topic: this.topic, partitions }] }),
    );
  }

  /** On a new connection, since a join may be holding the usual one. */
  async leave(): Promise<void> {
    const { coordinator, groupId, memberId } = this;
    if (!coordinator || memberId === '') return;
    await this.cluster.fork().ask(coordinator, (node) => node.leaveGroup({ groupId, memberId }));
  }

  private async joinOnce(): Promise<Share> {
    const { cluster, groupId, topic } = this;
    const partitionsInTopic = (await findPartitions(cluster, topic)).length;
    const joining = {
      groupId,
      memberId: this.memberId,
      sessionTimeout: SESSION_TIMEOUT_MS,
      rebalanceTimeout: REBALANCE_TIMEOUT_MS,
      groupProtocols: [subscription(topic)],
    };
    const joined = await this.ask((node) => node.joinGroup(joining), JOIN_TIMEOUT_MS);
    const { generationId, memberId } = joined;
    this.memberId = memberId;
    const groupAssignment = joined.leaderId === memberId ? await assignPartitions(cluster, joined) : [];
    const { memberAssignment } = await this.ask(
      (node) => node.syncGroup({ groupId, generationId, memberId, groupAssignment }),
      JOIN_TIMEOUT_MS,
    );
    const generation = { groupId, groupGenerationId: generationId, memberId };
    return { generation, partitions: readAssignment(memberAssignment, topic), partitionsInTopic };
  }

  private async ask<T>(request: (node: Requests) => Promise<T>, timeout?: number): Promise<T> {
    const { cluster, groupId } = this;
    try {
      this.coordinator ??= (
        await cluster.askAny((node) => node.findGroupCoordinator({ groupId, coordinatorType: 0 }))
      ).coordinator;
      return await cluster.ask(this.coordinator, request, timeout);
    } catch (error) {
      if (isPassing(error)) this.coordinator = undefined;
      throw error;
    }
  }
}
