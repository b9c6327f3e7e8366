/** The part of the API that scores a stream. */
import { z } from 'zod';
import type { RunTotals } from '../stream/types.ts';
import { count, data, handle, position, rate, read, text } from './fields.ts';
import { kafka } from './kafka.ts';

const share = z.number().min(0).max(1);

/** The names of fields that a message does not name. The default is the header of the training file. */
const columns = z.array(text).min(1).optional();

export const monitoringSchemas = {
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
};

export interface MonitoringResults {
  /** Ends when the source does. A cancel reports the last window and also ends with this result. */
  monitor: RunTotals;
  swapModel: null;
}
