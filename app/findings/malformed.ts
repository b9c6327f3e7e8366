import { sum } from '../common/arrays.ts';
import { readQuantity } from '../profile/infer-kind.ts';
import type { Step } from '../recipe/definition.ts';
import { addSteps, finding, rowsAndShare, severityOf } from './finding.ts';
import type { SampledColumn } from './sampled-column.ts';
import { EXAMPLES_SHOWN, MEANT_AS_MIN_DISTINCT, MEANT_AS_SHARE } from './thresholds.ts';
import type { Finding } from './types.ts';

function blankMalformed(column: string): Step {
  return { step: 'blank-outside', columns: [column] };
}

export function findMalformed(column: SampledColumn): Finding[] {
  const { name, kind, malformed } = column.profile;
  if (kind === 'category') return findMisreadAsText(column);
  if (malformed === 0 || (kind !== 'number' && kind !== 'date' && kind !== 'time')) return [];
  const { values, sampled } = column.matching((value) => Number.isNaN(column.quantityOf(value)));
  return [
    finding({
      kind: 'malformed',
      severity: severityOf(malformed, column.tableRows),
      columns: [name],
      rows: malformed,
      evidence: `Not a ${kind} in ${rowsAndShare(malformed, column.tableRows)}.`,
      examples: values.slice(0, EXAMPLES_SHOWN),
      sampled,
      remedies: [addSteps('Make missing', blankMalformed(name))],
      // Text among numbers, such as ">100", can be worth learning from.
      needsJudgement: kind === 'number',
    }),
  ];
}

/** A column with so many malformed values that it was taken for categories. */
function findMisreadAsText(column: SampledColumn): Finding[] {
  const { profile, present } = column;
  const presentRows = sum(present.map(({ count }) => count));
  for (const format of ['number', 'time', 'date'] as const) {
    if (format === 'number' && present.length < MEANT_AS_MIN_DISTINCT) continue;
    const read = readQuantity(format, profile)!;
    const isMalformed = (value: string): boolean => Number.isNaN(read(value));
    const wellFormedRows = sum(present.map(({ value, count }) => (isMalformed(value) ? 0 : count)));
    if (wellFormedRows < MEANT_AS_SHARE[format] * presentRows) continue;
    const { rows, values, sampled } = column.matching(isMalformed);
    if (rows === 0) break;
    const columns = [profile.name];
    return [
      finding({
        kind: 'malformed',
        severity: 'moderate',
        columns,
        rows,
        evidence: `Not a ${format} in ${rowsAndShare(rows, column.tableRows)}, so the whole column is read as text.`,
        examples: values.slice(0, EXAMPLES_SHOWN),
        sampled,
        remedies: [
          addSteps(
            `Read as ${format}s`,
            { step: 'retype', columns, to: format },
            blankMalformed(profile.name),
          ),
        ],
        needsJudgement: true,
      }),
    ];
  }
  return [];
}
