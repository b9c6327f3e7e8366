/** Checks a fitted recipe that was read from a file. */
import { z } from 'zod';
import { TIME_PARTS } from './definition.ts';
import type { Operation } from './prepare/operation.ts';
import { MAX_LEVELS, type Recipe } from './recipe.ts';

const words = z.array(z.string());
const numbers = z.array(z.number());
const slot = z.int().nonnegative();
const format = z.enum(['category', 'number', 'date', 'time']);
const quantityFormat = format.exclude(['category']);
const timeFormat = z.enum(['date', 'time']);

const operation: z.ZodType<Operation> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('lookup'),
    pairs: z.array(z.tuple([z.string(), z.string()])),
    otherwise: z.string().nullable(),
  }),
  z.object({ type: z.literal('linear'), subtract: z.number(), divide: z.number() }),
  z.object({ type: z.literal('bins'), format: quantityFormat, cuts: numbers }),
  z.object({
    type: z.literal('within'),
    format: quantityFormat,
    min: z.number().nullable(),
    max: z.number().nullable(),
  }),
  z.object({ type: z.literal('time-part'), format: timeFormat, part: z.enum(TIME_PARTS) }),
  z.object({ type: z.literal('time-of-day'), format: timeFormat, bins: z.int().min(1).max(1440) }),
  z.object({ type: z.literal('time-zone'), to: z.enum(['local', 'utc']) }),
  z.object({ type: z.literal('nearest'), centres: numbers }),
  z.object({ type: z.literal('join') }),
  z.object({ type: z.literal('hash'), buckets: z.int().positive() }),
]);

const feature = z.discriminatedUnion('type', [
  z.object({ type: z.literal('category'), levels: words.max(MAX_LEVELS) }),
  z.object({
    type: z.literal('number'),
    part: z.enum(['value', 'month', 'day', 'weekday', 'time-of-day', 'minute']),
    cuts: numbers.max(MAX_LEVELS),
  }),
]);

const input = z.object({
  name: z.string(),
  format,
  missingWords: words,
  dateOrder: z.enum(['month-first', 'day-first']),
  decimalMark: z.enum(['.', ',']),
});

function slotsExist({ inputs, derivations, columns }: Recipe): boolean {
  return (
    derivations.every(({ from }, index) => from.every((source) => source < inputs.length + index)) &&
    columns.every((column) => column.slot < inputs.length + derivations.length)
  );
}

export const recipeSchema: z.ZodType<Recipe> = z
  .object({
    trainingColumns: words,
    target: input.extend({ operations: z.array(operation) }).nullable(),
    inputs: z.array(input),
    derivations: z.array(z.object({ from: z.array(slot).min(1), operation })),
    columns: z.array(z.object({ name: z.string(), slot, format, features: z.array(feature) })).min(1),
  })
  .refine(slotsExist);
