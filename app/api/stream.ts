/** The part of the API that is about streams: Kafka, monitoring, and the runs that it leaves. */
import { z } from 'zod';
import type { SavedConnection, TopicSummary } from '../stream/kafka/types.ts';
import type {
  RejectedMessage,
  RunDetails,
  RunInfo,
  RunTotals,
  WindowPrediction,
  WindowSummary,
} from '../stream/types.ts';
import { count, data, position, read, text } from './fields.ts';

const rate = z.number().positive().optional();
const share = z.number().min(0).max(1);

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
const kafka = z.strictObject({
  /** The name of a saved connection, or settings. */
  connection: z.union([text, connectionSettings]),
  password: text.optional(),
  keyPassphrase: text.optional(),
});

/** Any name that the caller chooses, by which another call can steer this one. */
const handle = text;

/** The names of fields that a message does not name. The default is the header of the training file. */
const columns = z.array(text).min(1).optional();

export const streamSchemas = {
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

  monitor: z.strictObject({
    model: text,
    /** Of these, only the spelling of values applies to a topic or a socket. */
    read,
    source: z.discriminatedUnion('type', [
      z.strictObject({ type: z.literal('replay'), data, rate }),
      z.strictObject({ type: z.literal('socket'), host: text, port: count.max(65_535), columns }),
      z.strictObject({
        type: z.literal('kafka'),
        topic: text,
        /** A group goes on where it left off. Without one, the monitor has a new group to itself. */
        group: text.optional(),
        /** Where a new group starts; otherwise it is at the latest message. */
        fromBeginning: z.boolean().default(false),
        columns,
      }),
    ]),
    /** For a Kafka source, `output` and `labels`. */
    kafka: kafka.optional(),
    window: z
      .union([z.strictObject({ rows: count }), z.strictObject({ milliseconds: count })])
      .default({ milliseconds: 1000 }),
    limit: count.optional(),
    predictionsPerWindow: position.max(10_000).default(0),
    /** The column that identifies a row, in place of the message's key. */
    key: text.optional(),
    output: z.strictObject({ topic: text, createTopic: z.boolean().default(false) }).optional(),
    labels: z.strictObject({ topic: text, buffer: count.max(5_000_000).default(100_000) }).optional(),
    alerts: z
      .strictObject({ minAccuracy: share.nullish(), maxDrift: share.nullish(), maxLag: position.nullish() })
      .default({}),
    handle: handle.optional(),
  }),
  swapModel: z.strictObject({ handle, model: text }),

  listRuns: z.strictObject({}),
  describeRun: z.strictObject({ run: count }),
  listWindows: z.strictObject({ run: count, from: position.default(0), limit: count.max(1000).default(200) }),
  listPredictions: z.strictObject({ run: count, window: position }),
  rowValues: z.strictObject({ run: count, row: count }),
  listRejectedMessages: z.strictObject({ run: count }),
  exportRun: z.strictObject({
    run: count,
    part: z.enum(['windows', 'predictions', 'rejected', 'confusion']).default('windows'),
    out: text,
  }),
  deleteRun: z.strictObject({ run: count }),
};

export interface PreviewedMessage {
  partition: number;
  offset: number;
  timestamp: number;
  key: string | null;
  /** The start of its text; null for a tombstone. */
  value: string | null;
}

export interface StreamResults {
  listConnections: SavedConnection[];
  saveConnection: SavedConnection;
  deleteConnection: null;
  testConnection: { topics: TopicSummary[] };
  previewTopic: PreviewedMessage[];
  /** Reports progress in rows. A cancel also ends with this result. */
  produce: { sent: number; rejectedRows: number };
  pauseProducer: null;
  /** Ends when the source does. A cancel reports the last window and also ends with this result. */
  monitor: RunTotals;
  swapModel: null;
  listRuns: RunInfo[];
  describeRun: RunDetails;
  listWindows: WindowSummary[];
  /** The rows that a window kept: its first 1,000, and up to 1,000 mistakes after them. */
  listPredictions: WindowPrediction[];
  /** Null if they were not kept. */
  rowValues: { column: string; value: string }[] | null;
  /** The latest 1,000, and no more than 100 from one window. */
  listRejectedMessages: RejectedMessage[];
  exportRun: { path: string; rows: number };
  deleteRun: null;
}
