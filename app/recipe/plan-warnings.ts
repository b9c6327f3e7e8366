import { counted, formatCount, formatShare } from '../common/wording.ts';
import type { ColumnEvidence } from './examine-column.ts';
import type { Labels } from './labels.ts';
import type { ColumnDecision } from './plan-types.ts';
import type { Split } from './split.ts';
import { MALFORMED_WORTH_A_WARNING, TELLING_IDENTIFIER } from './thresholds.ts';

export function rowWarnings(
  tableRows: number,
  { names, unlabelledRows }: Labels,
  split: Split,
  holdOut: boolean,
): string[] {
  const warnings: string[] = [];
  const labelledRows = tableRows - unlabelledRows;
  const usedRows = split.trainRows + split.testRows;
  if (unlabelledRows > 0) warnings.push(`Left out: ${counted(unlabelledRows, 'row')} without a label.`);
  if (usedRows < labelledRows) {
    warnings.push(`Using a sample: ${formatCount(usedRows)} of ${counted(labelledRows, 'labelled row')}.`);
  }
  if (holdOut && split.testRows === 0) {
    warnings.push('There are too few different rows to hold any out, so there are no test metrics.');
  } else if (split.hasManyRepeats) {
    warnings.push(
      'Many rows repeat others, and rows that are alike are held out together. So the test is only of ' +
        'combinations that the model never saw. If such repeats are natural, give a separate test set.',
    );
  }
  if (names.length === 1) {
    warnings.push(`Every row has the label "${names[0]}", so the model can predict nothing else.`);
  } else if (names.length * 2 > usedRows) {
    warnings.push(
      `The target has ${formatCount(names.length)} values in ${counted(usedRows, 'row')}. ` +
        'Each is treated as a class of its own, with very little to learn from.',
    );
  }
  return warnings;
}

export function columnWarnings(
  { column, used, verdict, reason }: ColumnDecision,
  evidence: ColumnEvidence,
): string[] {
  const { format, malformedShare, errorRemoved } = evidence;
  const warnings = used && verdict !== 'used' ? [reason] : [];
  if (used && format === 'date' && evidence.dateOrderIsGuess) {
    warnings.push('no date shows whether the day or the month comes first. Read as month first.');
  }
  if (used && !evidence.wantsLevels && malformedShare > MALFORMED_WORTH_A_WARNING) {
    warnings.push(`${formatShare(malformedShare)} of its cells are not ${format}s, and count as missing.`);
  }
  if (verdict !== 'excluded-by-user' && evidence.hasFormattedNumbers) {
    warnings.push(
      'it looks like numbers, but is read as text. Write them like 1234.5 to use them as numbers.',
    );
  }
  if (verdict === 'identifier' && errorRemoved >= TELLING_IDENTIFIER) {
    warnings.push(
      `left out as an identifier, though it alone removes ${formatShare(errorRemoved)} of the majority ` +
        "guess's errors. Include it if it is a measurement.",
    );
  }
  return warnings.map((warning) => `"${column}": ${warning}`);
}
