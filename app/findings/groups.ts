import type { Finding, FindingGroup, FindingKind, Severity } from './types.ts';

/** The title and explanation of each kind. Among equally severe groups, this is the order. */
const KINDS: Record<FindingKind, [string, string]> = {
  'unusable-target': ['Unusable target', 'A model needs a column of categories to predict. Choose another.'],
  leak: [
    'Target leaks',
    'They give the answer away, so a model would look perfect and fail on new rows. Training leaves them out.',
  ],
  'rejected-rows': [
    'Rejected rows',
    'They are left out of everything. Mend them in the file, or correct how it is read, and import it again.',
  ],
  'date-order': ['Day or month first?', 'With the wrong order, months, days and weekdays are all wrong.'],
  strong: ['Possible leaks', 'Drop a column if it is only known once the target is. Otherwise keep it.'],
  placeholder: ['Placeholder values', 'They stand for "no value", but count as real ones.'],
  'outlying-coordinates': ['Outlying coordinates', 'They stretch maps, and pull clusters and scales apart.'],
  malformed: ['Malformed values', 'They cannot be read like the rest of their column.'],
  'duplicate-rows': ['Duplicate rows', 'A record that is repeated counts more than once in training.'],
  imbalance: [
    'Class imbalance',
    'Accuracy can be high while small classes are missed. Balanced weights find more of them, at some cost in accuracy.',
  ],
  'rare-classes': ['Rare classes', 'They have too few rows to learn from or to test on.'],
  copy: ['Copied columns', 'A copy adds nothing, and splits the importance of its original.'],
  unlabelled: ['Rows without a label', 'Training leaves them out.'],
  'mostly-missing': [
    'Mostly missing columns',
    'A forest copes with gaps, but these may not earn their place.',
  ],
  identifier: ['Identifiers', 'They say nothing about a new row. Training leaves them out.'],
  constant: ['Constant or empty columns', 'They cannot tell rows apart. Training leaves them out.'],
};

const RANK: Record<Severity, number> = { serious: 0, moderate: 1, minor: 2 };

function bySeverity(left: { severity: Severity }, right: { severity: Severity }): number {
  return RANK[left.severity] - RANK[right.severity];
}

export function groupFindings(all: Finding[]): FindingGroup[] {
  return Object.entries(KINDS)
    .flatMap(([name, [title, explanation]]) => {
      const findings = all
        .filter(({ kind }) => kind === name)
        .sort((left, right) => bySeverity(left, right) || right.rows - left.rows);
      if (findings.length === 0) return [];
      const [{ kind, severity }] = findings;
      return { kind, severity, title, explanation, findings };
    })
    .sort(bySeverity);
}
