/** Steps that take rows out of the chosen ones. */
import { UserError } from '../../common/errors.ts';
import { FingerprintSet } from '../../common/fingerprint-set.ts';
import { hashText } from '../../common/random.ts';
import { counted } from '../../common/wording.ts';
import { valueReader } from '../../ingest/chunk.ts';
import { quantityParser } from '../../profile/infer-kind.ts';
import { spreadSample } from '../../profile/row-sample.ts';
import type { Step, StepOf } from '../definition.ts';
import { LevelIndex, NOT_FOUND } from '../level-index.ts';
import { MOST_FREQUENT_VALUES } from '../thresholds.ts';
import type { Draft, SourceColumn, StepFitters } from './draft.ts';
import { countChosen } from './measures.ts';

type ValueTest = (value: string) => boolean;

function keepRows({ before }: Draft, column: SourceColumn, passes: ValueTest): void {
  before.forEachRow(column.position, passes, (row, passed) => (before.chosen[row] = Number(passed)));
}

function filterTests(step: StepOf<'filter'>, draft: Draft, column: SourceColumn): ValueTest[] {
  const tests: ValueTest[] = [];
  for (const [values, wanted] of [
    [step.is, true],
    [step.isNot, false],
  ] as const) {
    if (!values) continue;
    const listed = new LevelIndex([...new Set(values.map((value) => draft.spell(column, value)))]);
    tests.push((value) => (listed.find(value) !== NOT_FOUND) === wanted);
  }
  if (step.present !== undefined) tests.push((value) => (value !== '') === step.present);
  if (step.min !== undefined || step.max !== undefined) {
    const parse = quantityParser(draft.expect(column, ['number', 'date', 'time']).format)!;
    const [min, max] = [draft.readBound(column, step.min), draft.readBound(column, step.max)];
    tests.push((value) => parse(value) >= (min ?? -Infinity) && parse(value) <= (max ?? Infinity));
  }
  if (tests.length === 0) throw new UserError('Give a test: is, isNot, min, max or present.');
  return tests;
}

/** Two words for each row of a chunk, from some of its columns. */
function fingerprintsOf(draft: Draft, columns: SourceColumn[], chunk: number): Int32Array {
  const { file } = draft.before;
  const fingerprints = new Int32Array(2 * file.chunks[chunk].rows);
  for (const { position } of columns) {
    const { values, codes } = file.text(position, chunk);
    for (const word of [0, 1]) {
      const hashes = values.map((value) => hashText(value, 2 * position + word));
      codes.forEach((code, row) => (fingerprints[2 * row + word] += hashes[code]));
    }
  }
  return fingerprints;
}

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
    if (left === 0) throw new UserError('It leaves no rows.');
    return left === rows ? 'Kept every row.' : `Dropped ${counted(rows - left, 'row')}.`;
  };
}

export const rowSteps: StepFitters<'filter' | 'drop-duplicates' | 'drop-rare-rows' | 'sample'> = {
  filter: choosing((step, draft) => {
    const column = draft.find(step.column);
    const tests = filterTests(step, draft, column);
    keepRows(draft, column, (value) => tests.every((passes) => passes(value)));
  }),

  'drop-duplicates': choosing((step, draft) => {
    const { file, chosen, checkpoint } = draft.before;
    const columns = step.columns && draft.findAll(step.columns);
    const seen = new FingerprintSet(countChosen(chosen));
    for (const { index, firstRow, rows } of file.chunks) {
      checkpoint();
      const words = columns ? fingerprintsOf(draft, columns, index) : file.fingerprints(index);
      for (let row = 0; row < rows; row++)
        if (chosen[firstRow + row])
          chosen[firstRow + row] = Number(seen.insert(words[2 * row], words[2 * row + 1]));
    }
  }),

  'drop-rare-rows': choosing((step, draft) => {
    const column = draft.find(step.column);
    const frequent = frequentValueSet(draft, column, step.minRows);
    keepRows(draft, column, (value) => value === '' || frequent.has(value));
  }),

  sample: choosing(({ rows, share }, { before: { chosen }, seed }) => {
    if ((rows === undefined) === (share === undefined)) throw new UserError('Give either rows or share.');
    const total = countChosen(chosen);
    const picks = spreadSample(total, rows ?? Math.ceil(share! * total), seed);
    for (let row = 0, position = 0, next = 0; row < chosen.length; row++) {
      if (chosen[row] === 1 && picks[next] === position++) next++;
      else chosen[row] = 0;
    }
  }),
};

export function isRowStep({ step }: Step): boolean {
  return step in rowSteps;
}
