/** A recipe as users write it: steps that prepare a table, in order. See docs/recipes.md. */
import { z } from 'zod';

export const RECIPE_FORMAT_VERSION = 1;

export const TIME_PARTS = ['year', 'month', 'day', 'weekday', 'hour', 'minute'] as const;
const MOST_ONE_HOT_LEVELS = 1000;

const column = z.string().min(1);
const columns = z.array(column).min(1);
const count = z.int().positive();
/** A number in JSON stands for its text. */
const value = z.union([z.string(), z.number()]).transform(String);

function step<Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  shape: Shape,
): z.ZodObject<{ step: z.ZodLiteral<Name> } & Shape, z.core.$strict> {
  return z.strictObject({ step: z.literal(name), ...shape });
}

const rowSteps = [
  /** Keeps the rows that pass every test given. `min` and `max` are numbers, dates or times, and count as inside. */
  step('filter', {
    column,
    is: z.array(value).min(1).optional(),
    isNot: z.array(value).min(1).optional(),
    min: value.optional(),
    max: value.optional(),
    present: z.boolean().optional(),
  }),
  /** Keeps the first of the rows that are alike in `columns`, or else in every column of the file. */
  step('drop-duplicates', { columns: columns.optional() }),
  step('drop-rare-rows', { column, minRows: count }),
  /** Give one of the two. */
  step('sample', { rows: count.optional(), share: z.number().gt(0).max(1).optional() }),
] as const;

const columnSteps = [
  step('drop-columns', { columns }),
  /** Drops the columns in which more than this share of the rows is missing. */
  step('drop-by-missing', { maxShare: z.number().min(0).lt(1) }),
  /** Drops the columns with fewer or more distinct values than these. */
  step('drop-by-distinct', { min: count.optional(), max: count.optional() }),
  step('retype', { columns, to: z.enum(['category', 'number', 'date', 'time']) }),
] as const;

const valueSteps = [
  /** `constant` needs a `value`. `level` makes missing a category of its own, "(missing)" unless `value` names it. */
  step('fill', {
    columns,
    with: z.enum(['mode', 'median', 'mean', 'constant', 'level']),
    value: value.optional(),
  }),
  step('merge-rare', { columns, minRows: count, into: value.default('(other)') }),
  /** Pairs of old and new value. An empty new value is missing. */
  step('map', { columns, values: z.array(z.tuple([value, value])).min(1) }),
  /** Makes missing whatever is not a number, date or time from `min` to `max`. */
  step('blank-outside', { columns, min: value.optional(), max: value.optional() }),
] as const;

const timeSteps = [
  /** Adds a column "NAME year", and so on, for each part. */
  step('time-parts', { column, parts: z.array(z.enum(TIME_PARTS)).min(1) }),
  /** Adds "NAME time of day". */
  step('time-of-day', { column, bins: count.min(2).max(96).default(6) }),
  /** Converts a date from UTC to the zone that `zoneColumn` names, or back. */
  step('time-zone', { column, zoneColumn: column, to: z.enum(['local', 'utc']).default('local') }),
] as const;

const numberSteps = [
  step('scale', { columns, method: z.enum(['min-max', 'standard']) }),
  step('quantile-bins', { columns, bins: count.min(2).max(1000).default(10) }),
  /** Adds the nearest of `k` k-means centres, as "cluster" unless `as` names it. */
  step('cluster', { columns, k: count.min(2).max(1000).default(20), as: column.optional() }),
] as const;

const categorySteps = [
  /** Numbers the values from 0, most frequent first. */
  step('index', { columns }),
  /** Replaces a column by one of 0 and 1, "NAME=VALUE", for each of its most frequent values. */
  step('one-hot', { columns, maxLevels: count.max(MOST_ONE_HOT_LEVELS).default(50) }),
  /** Adds the combination of the columns' values, as "A × B" unless `as` names it. */
  step('cross', { columns: columns.min(2), as: column.optional() }),
  step('hash', { columns, buckets: count.min(2).max(65_000).default(1024) }),
] as const;

export const stepSchema = z.discriminatedUnion('step', [
  ...rowSteps,
  ...columnSteps,
  ...valueSteps,
  ...timeSteps,
  ...numberSteps,
  ...categorySteps,
]);

export const definitionSchema = z.strictObject({
  version: z.literal(RECIPE_FORMAT_VERSION),
  description: z.string().optional(),
  /** The column to predict, unless the training request names one. */
  target: column.optional(),
  steps: z.array(stepSchema).max(10_000),
});

export type Step = z.output<typeof stepSchema>;
export type StepOf<Name extends Step['step']> = Extract<Step, { step: Name }>;
export type RecipeDefinition = z.output<typeof definitionSchema>;
