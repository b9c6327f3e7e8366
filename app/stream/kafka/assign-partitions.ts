/** Kafka's round-robin assignment, which one member works out for the whole group. */
import kafkajs from 'kafkajs';
import { compareText } from '../../common/wording.ts';
import type { Cluster } from './cluster.ts';
import { hasType, UNKNOWN_TOPIC } from './failures.ts';
import { findPartitions } from './partitions.ts';
import type { JoinedGroup, MemberAssignment } from './requests.ts';

const { MemberAssignment: assignmentFormat, MemberMetadata: subscriptionFormat } = kafkajs.AssignerProtocol;
const PLAIN = { version: 0, userData: Buffer.alloc(0) };

export function subscription(topic: string): { name: string; metadata: Buffer } {
  return { name: 'roundrobin', metadata: subscriptionFormat.encode({ ...PLAIN, topics: [topic] }) };
}

export function readAssignment(assignment: Buffer, topic: string): number[] {
  return new Map(Object.entries(assignmentFormat.decode(assignment)?.assignment ?? {})).get(topic) ?? [];
}

async function countPartitions(cluster: Cluster, topic: string): Promise<number> {
  try {
    return (await findPartitions(cluster, topic)).length;
  } catch (error) {
    if (hasType(error, UNKNOWN_TOPIC)) return 0;
    throw error;
  }
}

/** The members of one group need not read the same topic. */
export async function assignPartitions(
  cluster: Cluster,
  { members }: JoinedGroup,
): Promise<MemberAssignment[]> {
  const shares = members
    .map(({ memberId, memberMetadata }) => ({
      memberId,
      byTopic: new Map(
        subscriptionFormat.decode(memberMetadata)?.topics.map((topic) => [topic, [] as number[]]),
      ),
    }))
    .sort((left, right) => compareText(left.memberId, right.memberId));

  for (const topic of new Set(shares.flatMap(({ byTopic }) => [...byTopic.keys()]))) {
    const readers = shares.map(({ byTopic }) => byTopic.get(topic)).filter((share) => share !== undefined);
    const count = await countPartitions(cluster, topic);
    for (let partition = 0; partition < count; partition++)
      readers[partition % readers.length].push(partition);
  }
  return shares.map(({ memberId, byTopic }) => ({
    memberId,
    memberAssignment: assignmentFormat.encode({ ...PLAIN, assignment: Object.fromEntries(byTopic) }),
  }));
}
