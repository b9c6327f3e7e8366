/** The part of the API that connects to Kafka, looks into it and sends to it. */
import { z } from 'zod';
import type { SavedConnection, TopicSummary } from '../stream/kafka/types.ts';
import { count, data, handle, rate, read, text } from './fields.ts';

const connectionSettings = z.strictObject({
  brokers: z.array(text).min(1),
  tls: z
    .strictObject({ caFile: text.optional(), certificateFile: text.optional(), keyFile: text.optional() })
    .optional(),
  sasl: z
    .strictObject({ mechanism: z.enum(['plain', 'scram-sha-256', 'scram-sha-512']), username: text })
    .optional(),
});

/** Secrets that are left out come from the engine's environment. */
export const kafka = z.strictObject({
  /** The name of a saved connection, or settings. */
  connection: z.union([text, connectionSettings]),
  password: text.optional(),
  keyPassphrase: text.optional(),
});

export const kafkaSchemas = {
  listConnections: z.strictObject({}),
  /** Replaces a connection of the same name. */
  saveConnection: connectionSettings.extend({ name: text }),
  deleteConnection: z.strictObject({ name: text }),
  testConnection: z.strictObject({ kafka }),
  previewTopic: z.strictObject({ kafka, topic: text, limit: count.max(100).default(10) }),
  produce: z.strictObject({
    data,
    read,
    kafka,
    topic: text,
    createTopic: z.boolean().default(false),
    /** Of a topic that is created. */
    partitions: count.max(1000).default(1),
    rate,
    limit: count.optional(),
    /** The column that gives each message's key. */
    key: text.optional(),
    compression: z.enum(['none', 'gzip', 'snappy', 'lz4', 'zstd']).default('none'),
    handle: handle.optional(),
  }),
  pauseProducer: z.strictObject({ handle, paused: z.boolean() }),
};

export interface PreviewedMessage {
  partition: number;
  offset: number;
  timestamp: number;
  key: string | null;
  /** The start of its text; null for a tombstone. */
  value: string | null;
}

export interface KafkaResults {
  listConnections: SavedConnection[];
  saveConnection: SavedConnection;
  deleteConnection: null;
  testConnection: { topics: TopicSummary[] };
  previewTopic: PreviewedMessage[];
  /** Reports progress in rows. A cancel also ends with this result. */
  produce: { sent: number; rejectedRows: number };
  pauseProducer: null;
}
