/** Steps that take rows out of the chosen ones. */
import { UserError } from '../../common/errors.ts';
import { FingerprintSet } from '../../common/fingerprint-set.ts';
import { counted } from '../../common/wording.ts';
import { valueReader } from '../../ingest/chunk.ts';
import type { Step, StepOf } from '../definition.ts';
import { MOST_FREQUENT_VALUES } from '../thresholds.ts';
import type { Draft, StepFitters } from './draft.ts';
import { countChosen } from './measures.ts';
import {
  filterTest,
  fingerprintsOf,
  frequencyTest,
  keepSample,
  requireRows,
  sampleSize,
} from './row-rules.ts';
import type { SourceColumn } from './step-columns.ts';

export type RowStep = StepOf<'filter' | 'drop-duplicates' | 'drop-rare-rows' | 'sample'>;

function frequentValueSet(draft: Draft, column: SourceColumn, minRows: number): Set<string> {
  const frequent = new Set<string>();
  for (const { values } of draft.before.counts(column.position)) {
    const read = valueReader(values);
    for (let code = 0; code < values.size && frequent.size <= MOST_FREQUENT_VALUES; code++)
      if (values.counts[code] >= minRows) frequent.add(read(code));
  }
  if (frequent.size <= MOST_FREQUENT_VALUES) return frequent;
  throw new UserError(
    `More than ${counted(MOST_FREQUENT_VALUES, 'value')} of "${column.name}" are that frequent, which is the limit.`,
  );
}

/** Turns a choice of rows into a step that says what it did. */
function choosing<Chosen>(
  choose: (step: Chosen, draft: Draft) => void,
): (step: Chosen, draft: Draft) => string {
  return (step, draft) => {
    const rows = countChosen(draft.before.chosen);
    choose(step, draft);
    const left = countChosen(draft.before.chosen);
    requireRows(left);
    return left === rows ? 'Kept every row.' : `Dropped ${counted(rows - left, 'row')}.`;
  };
}

export const rowSteps: StepFitters<RowStep['step']> = {
  filter: choosing((step, draft) =>
    draft.before.keepRows(draft.find(step.column).position, filterTest(step, draft)),
  ),

  'drop-duplicates': choosing((step, draft) => {
    const { file, chosen, checkpoint } = draft.before;
    const columns = step.columns && draft.findAll(step.columns);
    const seen = new FingerprintSet(countChosen(chosen));
    for (const { index, firstRow, rows } of file.chunks) {
      checkpoint();
      const words = columns
        ? fingerprintsOf(columns, rows, ({ position }) => file.text(position, index))
        : file.fingerprints(index);
      for (let row = 0; row < rows; row++)
        if (chosen[firstRow + row])
          chosen[firstRow + row] = Number(seen.insert(words[2 * row], words[2 * row + 1]));
    }
  }),

  'drop-rare-rows': choosing((step, draft) => {
    const column = draft.find(step.column);
    draft.before.keepRows(column.position, frequencyTest(frequentValueSet(draft, column, step.minRows)));
  }),

  sample: choosing((step, { before: { chosen }, seed }) => {
    const total = countChosen(chosen);
    keepSample(chosen, total, sampleSize(step, total), seed);
  }),
};

export function isRowStep(step: Step): step is RowStep {
  return step.step in rowSteps;
}
