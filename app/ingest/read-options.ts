/** What a user can say about how files are written. Whatever is left out is detected. */
import { z } from 'zod';

const spelling = {
  decimalMark: z.enum(['.', ',']).optional(),
  dateOrder: z.enum(['month-first', 'day-first']).optional(),
  /** Text that counts as missing, besides an empty cell. It replaces the usual words. */
  missingWords: z.array(z.string().min(1)).optional(),
};

export const readOptionsSchema = z.strictObject({
  format: z.enum(['csv', 'jsonl']).optional(),
  delimiter: z.string().length(1).optional(),
  encoding: z.string().min(1).optional(),
  /** Lines above the header, or above the first row if there is no header. */
  skipLines: z.int().nonnegative().optional(),
  header: z.boolean().optional(),
  /** In place of the header's names. */
  names: z.array(z.string().min(1)).min(1).optional(),
  /** Google credentials may be asked of the cloud machine's metadata server. */
  cloudMetadata: z.boolean().optional(),
  ...spelling,
  /** For single columns, which comes before the choice for all. */
  columns: z.array(z.strictObject({ name: z.string().min(1), ...spelling })).optional(),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** The options that shape the rows, in a fixed order. The others only say how to understand their text. */
export function layoutOptions({
  format,
  delimiter,
  encoding,
  skipLines,
  header,
  names,
}: ReadOptions): string {
  return JSON.stringify({ format, delimiter, encoding, skipLines, header, names });
}

function defined<T extends object>(options: T): T {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;
}

/** `earlier`, with whatever `later` says in its place, column by column. */
export function mergeReadOptions(earlier: ReadOptions, later: ReadOptions): ReadOptions {
  const columns = new Map<string, NonNullable<ReadOptions['columns']>[number]>();
  for (const column of [...(earlier.columns ?? []), ...(later.columns ?? [])])
    columns.set(column.name, { ...columns.get(column.name), ...defined(column) });
  return defined({
    ...earlier,
    ...defined(later),
    columns: columns.size > 0 ? [...columns.values()] : undefined,
  });
}
