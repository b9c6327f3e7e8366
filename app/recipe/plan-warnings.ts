import { counted, formatCount, formatShare, listNames } from '../common/wording.ts';
import { parseNumber } from '../profile/cell-text.ts';
import {
  lookalikeLabelWarnings,
  lookalikeValueWarnings,
  serialDayWarnings,
  unitWarnings,
} from '../profile/text-warnings.ts';
import { spellingWarnings } from '../profile/spelling-warnings.ts';
import type { ColumnProfile } from '../profile/types.ts';
import type { Step } from './definition.ts';
import type { ColumnEvidence } from './examine-column.ts';
import type { Labels } from './labels.ts';
import type { ColumnDecision } from './plan-types.ts';
import type { Split } from './split.ts';
import { MALFORMED_WORTH_A_WARNING, MEASUREMENT_MIN_VALUES, TELLING_IDENTIFIER } from './thresholds.ts';

/** Whole numbers may be codes, however many they are. */
function isMeasurement(labels: string[]): boolean {
  if (labels.length < MEASUREMENT_MIN_VALUES) return false;
  const numbers = labels.map((label) => parseNumber(label.replace(',', '.')));
  return numbers.every(Number.isFinite) && !numbers.every(Number.isInteger);
}

export function rowWarnings(
  { names, target, labelledRows, unlabelledRows }: Labels,
  split: Split,
  holdOut: boolean,
  steps: Step[],
): string[] {
  if (target === null) return [];
  const warnings: string[] = [];
  const usedRows = split.trainRows + split.testRows;
  if (unlabelledRows > 0) warnings.push(`Left out: ${counted(unlabelledRows, 'row')} without a label.`);
  if (split.setAsideRows > 0)
    warnings.push(`Left out: ${counted(split.setAsideRows, 'row')} without a time to split by.`);
  if (usedRows + split.setAsideRows < labelledRows) {
    warnings.push(`Using a sample: ${formatCount(usedRows)} of ${counted(labelledRows, 'labelled row')}.`);
  }
  if (!holdOut && steps.some(({ step }) => step === 'filter' || step === 'drop-rare-rows'))
    warnings.push("The recipe's row steps apply to the training data. Every row of the test set is scored.");
  if (holdOut && split.testRows === 0) {
    warnings.push('There are too few different rows to hold any out, so there are no test metrics.');
  } else if (split.hasManyRepeats) {
    warnings.push(
      'Many rows repeat others, and rows that are alike are held out together. So the test is only of ' +
        'combinations that the model never saw. If such repeats are natural, give a separate test set.',
    );
  }
  if (split.unseenLabels.length > 0) {
    warnings.push(
      `Only held-out rows have ${listNames(split.unseenLabels)}. The model cannot predict a label that it ` +
        'never saw, so those rows count as wrong.',
    );
  }
  warnings.push(...lookalikeLabelWarnings(names));
  if (names.length === 1) {
    const rows = split.unseenLabels.length > 0 ? 'training row' : 'row';
    warnings.push(`Every ${rows} has the label "${names[0]}", so the model can predict nothing else.`);
  } else if (isMeasurement(names)) {
    warnings.push(
      `The target looks like a measurement, but there is no regression: each of its ${formatCount(names.length)} ` +
        "values is a class of its own. To predict ranges, bin it with a recipe's quantile-bins step.",
    );
  } else if (names.length * 2 > usedRows) {
    warnings.push(
      `The target has ${formatCount(names.length)} values in ${counted(usedRows, 'row')}. ` +
        'Each is treated as a class of its own, with very little to learn from.',
    );
  }
  return warnings;
}

/** `None` or `NA` may be a class of its own, which only the user can tell. */
export function missingLabelWarnings(
  { unlabelledRows }: Labels,
  target: ColumnProfile | undefined,
): string[] {
  if (unlabelledRows === 0 || !target?.missingCounts.length) return [];
  const words = listNames(target.missingCounts.map(({ value }) => value));
  return [
    `In "${target.name}", ${words} counts as no label. To learn it as a class, change the column's missing words (--column-missing).`,
  ];
}

export function columnWarnings(
  { column, used, verdict, reason }: ColumnDecision,
  evidence: ColumnEvidence,
  profile: ColumnProfile | undefined,
): string[] {
  const { format, malformedShare, errorRemoved } = evidence;
  const warnings = used && verdict !== 'used' ? [reason] : [];
  if (used && !evidence.wantsLevels && malformedShare > MALFORMED_WORTH_A_WARNING) {
    warnings.push(`${formatShare(malformedShare)} of its cells are not ${format}s, and count as missing.`);
  }
  if (verdict === 'identifier' && errorRemoved >= TELLING_IDENTIFIER) {
    warnings.push(
      `left out as an identifier, though it alone removes ${formatShare(errorRemoved)} of the majority ` +
        "guess's errors. Include it if it is a measurement.",
    );
  }
  return [
    ...warnings.map((warning) => `"${column}": ${warning}`),
    ...(used && profile ? spellingWarnings([profile]) : []),
    ...(used && profile && format === 'number' ? serialDayWarnings(profile) : []),
    ...(used && profile && format === 'category' ? lookalikeValueWarnings(profile) : []),
    ...(verdict !== 'excluded-by-user' && profile ? unitWarnings(profile) : []),
  ];
}
