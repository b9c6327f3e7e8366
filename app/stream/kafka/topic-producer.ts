import kafkajs, { type PartitionMetadata } from 'kafkajs';
import { UserError } from '../../common/errors.ts';
import type { OutgoingMessage, Producer } from './broker.ts';
import type { Compression } from './types.ts';
import type { Cluster } from './cluster.ts';
import { COMPRESSION_TYPES } from './codecs/register-codecs.ts';
import { explain } from './explain.ts';
import { PartitionWriter } from './partition-writer.ts';
import { findPartitions, groupBy, type Partition } from './partitions.ts';
import type { Address } from './requests.ts';
import { Patience } from './retry.ts';
import { unlessAborted } from './waiting.ts';

export interface ProducerOptions {
  topic: string;
  partitions: Partition[];
  compression: Compression;
  onWarning(message: string): void;
}

/** Keys go to the partitions that Java's producer would choose, and messages without one go round. */
export class TopicProducer implements Producer {
  private readonly cluster: Cluster;
  private readonly topic: string;
  private readonly writers: PartitionWriter[];
  private readonly partitionOf: (message: OutgoingMessage) => number;
  private lookUp: Promise<Partition[]> | undefined;

  constructor(cluster: Cluster, { topic, partitions, compression, onWarning }: ProducerOptions) {
    this.cluster = cluster;
    this.topic = topic;
    const destination = {
      cluster,
      topic,
      compression: COMPRESSION_TYPES[compression],
      patience: new Patience(onWarning),
      findLeader: (partition: number) => this.findLeader(partition),
    };
    this.writers = partitions.map(
      ({ partition, leader }) => new PartitionWriter(destination, partition, leader),
    );
    const partitioner = kafkajs.Partitioners.DefaultPartitioner();
    const partitionMetadata = partitions.map(
      ({ partition }) => ({ partitionId: partition, leader: 0 }) as PartitionMetadata,
    );
    this.partitionOf = (message) => partitioner({ topic, partitionMetadata, message });
  }

  async send(messages: OutgoingMessage[], signal: AbortSignal): Promise<void> {
    const writes = Array.from(groupBy(messages, this.partitionOf), ([partition, own]) =>
      this.writers[partition].write(own, signal),
    );
    try {
      await unlessAborted(Promise.all(writes), signal);
    } catch (error) {
      throw explain(error, this.cluster.access);
    }
  }

  async close(): Promise<void> {
    this.cluster.close();
  }

  /** Writers that lose their leader together share one request. */
  private async findLeader(partition: number): Promise<Address> {
    this.lookUp ??= findPartitions(this.cluster, this.topic).finally(() => (this.lookUp = undefined));
    const found = (await this.lookUp).at(partition);
    if (!found)
      throw new UserError(`The topic "${this.topic}" was made anew, with fewer partitions. Start again.`);
    return found.leader;
  }
}
