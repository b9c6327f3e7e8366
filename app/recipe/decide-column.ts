import { formatCount, formatShare } from '../common/wording.ts';
import type { Profile } from '../profile/types.ts';
import type { ColumnChoice } from './column-choices.ts';
import type { ColumnEvidence } from './examine-column.ts';
import type { ColumnDecision, Verdict } from './plan-types.ts';
import type { PreparedTable } from './prepare/prepared-file.ts';
import type { Part } from './recipe.ts';
import { LEAK_ERROR_REMOVED, LEAK_MIN_ROWS, STRONG_ERROR_REMOVED } from './thresholds.ts';

export interface RowCounts {
  labelled: number;
  training: number;
  examined: number;
}

const PART_NAMES: Record<Part, string> = {
  value: 'the date itself',
  month: 'month',
  day: 'day',
  weekday: 'weekday',
  'time-of-day': 'time of day',
  minute: 'minute',
};

export const TIED_TO_TARGET = 'The recipe ties it to the target.';

export function decideColumn(
  column: string,
  evidence: ColumnEvidence,
  choice: ColumnChoice,
  rows: RowCounts,
): ColumnDecision {
  const { kind } = evidence;
  const [verdict, reason] = judge(evidence, rows);
  const used = verdict === 'used' || verdict === 'strong';
  if (choice === 'from-target') return { column, kind, used: false, verdict: 'leak', reason: TIED_TO_TARGET };
  if (choice === 'group')
    return {
      column,
      kind,
      used: false,
      verdict: 'group',
      reason: 'It names the groups, and a new group has a new name.',
    };
  if (choice === 'exclude')
    return { column, kind, used: false, verdict: 'excluded-by-user', reason: 'Left out by you.' };
  if (choice === 'include' && !used) {
    return { column, kind, used: true, verdict: 'included-by-user', reason: `Included by you. ${reason}` };
  }
  return { column, kind, used, verdict, reason };
}

/** The columns of the file that the prepared table no longer has. */
export function decideDropped(profile: Profile, table: PreparedTable): ColumnDecision[] {
  const left = new Set(table.columns.map(({ name }) => name));
  const reason = 'Dropped by the recipe.';
  return profile.columns
    .filter(({ name }) => !left.has(name))
    .map(({ name, kind }) => ({ column: name, kind, used: false, verdict: 'dropped-by-recipe', reason }));
}

function judge(evidence: ColumnEvidence, rows: RowCounts): [Verdict, string] {
  const where =
    rows.examined < rows.training
      ? `each of ${formatCount(rows.examined)} sampled training rows`
      : 'every training row';
  if (evidence.kind === 'empty') return ['empty', `Empty in ${where}.`];
  if (evidence.kind === 'constant') return ['constant', `Constant: the same value in ${where}.`];
  if (evidence.kind === 'identifier')
    return ['identifier', 'An identifier: nearly every row has its own value.'];

  const strength = `alone it removes ${formatShare(evidence.errorRemoved)} of the majority guess's errors`;
  if (evidence.errorRemoved >= LEAK_ERROR_REMOVED && rows.labelled >= LEAK_MIN_ROWS) {
    return ['leak', `It leaks the target: ${strength}.`];
  }
  if (evidence.errorRemoved >= STRONG_ERROR_REMOVED) {
    return ['strong', `Very strong: ${strength}. Check that it is known before the target is.`];
  }
  return ['used', describeUse(evidence)];
}

function describeUse({ format, wantsLevels, numberFeatures }: ColumnEvidence): string {
  if (format === 'category') return 'Used as categories.';
  if (format === 'time') return 'A time, split into time of day and minute.';
  if (format === 'date')
    return `A date, split into ${numberFeatures.map(({ part }) => PART_NAMES[part]).join(', ')}.`;
  return wantsLevels ? 'Numbers, used both as amounts and as codes.' : 'Used as a number.';
}
