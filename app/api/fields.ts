/** What requests of several parts of the API have in common. */
import { z } from 'zod';
import { readOptionsSchema } from '../ingest/read-options.ts';

export const text = z.string().min(1);
export const count = z.int().positive();
export const position = z.int().nonnegative();
export const threads = count.max(256).optional();

/** The name of an imported data set, or where its files are: paths, folders, patterns or URLs. */
export const data = z.union([text, z.array(text).min(1)]);
export type DataSource = z.infer<typeof data>;

/** Corrections to how the files of `data` are read. */
export const read = readOptionsSchema.optional();

/** Rows a second. The default is full speed. */
export const rate = z.number().positive().optional();

/** Any name that the caller chooses, by which another call can steer this one. */
export const handle = text;
