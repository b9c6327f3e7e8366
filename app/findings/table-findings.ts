/** Findings that need no more than the exact profile and the rejected rows. */
import { sum } from '../common/arrays.ts';
import { formatCount } from '../common/wording.ts';
import type { RejectedRow } from '../ingest/types.ts';
import type { ColumnProfile, Profile } from '../profile/types.ts';
import { addSteps, dropColumn, finding, rowsAndShare, severityOf } from './finding.ts';
import { DUPLICATES_BY_CHANCE, EXAMPLES_SHOWN, MOSTLY_MISSING, NEARLY_ALL_MISSING } from './thresholds.ts';
import type { Finding } from './types.ts';

export function findRejectedRows(rejected: number, first: RejectedRow | undefined, rows: number): Finding[] {
  if (!first) return [];
  return [
    finding({
      kind: 'rejected-rows',
      severity: 'serious',
      rows: rejected,
      evidence:
        `${rowsAndShare(rejected, rows + rejected)} could not be read. ` +
        `The first is on line ${first.line}: ${first.reason}`,
    }),
  ];
}

/** The chance that two rows agree in a column. Beyond the most frequent, its values are taken to be equally so. */
function chanceOfAgreeing({ top, missing, distinct }: ColumnProfile, rows: number): number {
  const counts = [missing, ...top.map(({ count }) => count)];
  const ofRest = (rows - sum(counts)) ** 2 / Math.max(1, distinct - top.length);
  const agreeingPairs = sum(counts.map((count) => count ** 2)) + ofRest - rows;
  return agreeingPairs / (rows * (rows - 1));
}

export function findDuplicateRows({ rows, duplicateRows, columns }: Profile): Finding[] {
  if (duplicateRows === 0) return [];
  const identifier = columns.find(({ kind }) => kind === 'identifier');
  const pairs = (rows * (rows - 1)) / 2;
  const byChance = columns.reduce((alike, column) => alike * chanceOfAgreeing(column, rows), pairs);
  if (!identifier && duplicateRows <= DUPLICATES_BY_CHANCE * byChance) return [];
  const verdict = identifier
    ? `Even "${identifier.name}" is the same.`
    : 'There is no identifier, so they may be separate events that look alike.';
  return [
    finding({
      kind: 'duplicate-rows',
      severity: severityOf(duplicateRows, rows),
      rows: duplicateRows,
      evidence: `The same as an earlier row in every column: ${rowsAndShare(duplicateRows, rows)}. ${verdict}`,
      remedies: [addSteps('Drop duplicates', { step: 'drop-duplicates' })],
      needsJudgement: !identifier,
    }),
  ];
}

/** A column that holds too little to learn from. */
export function findIdleColumn(column: ColumnProfile, rows: number): Finding[] {
  const { name, kind, missing, distinct, top } = column;
  const about = { severity: 'minor' as const, columns: [name], rows, remedies: [dropColumn(name)] };
  if (kind === 'empty') return [finding({ ...about, kind: 'constant', evidence: 'Empty in every row.' })];
  if (kind === 'constant')
    return [finding({ ...about, kind, evidence: 'The same value in every row.', examples: top })];
  if (kind === 'identifier') {
    const evidence = `${formatCount(distinct)} distinct values in ${formatCount(rows)} rows.`;
    return [finding({ ...about, kind, evidence, examples: top.slice(0, 2) })];
  }
  if (missing <= MOSTLY_MISSING * rows) return [];
  return [
    finding({
      ...about,
      kind: 'mostly-missing',
      rows: missing,
      evidence: `Missing in ${rowsAndShare(missing, rows)}.`,
      needsJudgement: missing < NEARLY_ALL_MISSING * rows,
    }),
  ];
}

export function findDateOrder(column: ColumnProfile, rows: number): Finding[] {
  const { name, kind, missing, top, dateOrder, dateOrderIsGuess } = column;
  if (kind !== 'date' || !dateOrderIsGuess) return [];
  return [
    finding({
      kind: 'date-order',
      severity: 'serious',
      columns: [name],
      rows: rows - missing,
      evidence: `Every date makes sense in both orders. For now they are read ${dateOrder.replace('-', ' ')}.`,
      examples: top.slice(0, EXAMPLES_SHOWN),
      remedies: [
        { label: 'Day first', type: 'read', read: { columns: [{ name, dateOrder: 'day-first' }] } },
        { label: 'Month first', type: 'read', read: { columns: [{ name, dateOrder: 'month-first' }] } },
      ],
      needsJudgement: true,
    }),
  ];
}
