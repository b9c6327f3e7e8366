import { z } from 'zod';

/** How rows are held out, and dealt into folds, where that is not to be at random. */
export const splitRuleSchema = z.discriminatedUnion('by', [
  z.strictObject({ by: z.enum(['time', 'group']), column: z.string().min(1) }),
  /** The file is in time order. */
  z.strictObject({ by: z.literal('order') }),
]);

export type SplitRule = z.infer<typeof splitRuleSchema>;

/** What a rule tells apart, in the plural, for messages. */
export function describeUnits(rule: SplitRule | undefined): string {
  if (rule === undefined) return 'different rows';
  if (rule.by === 'order') return 'rows';
  return `${rule.by === 'time' ? 'different times' : 'groups'} in "${rule.column}"`;
}
