/** How the row steps judge rows, whether those lie in a data set or in the splits of a Spark job. */
import { UserError } from '../../common/errors.ts';
import { hashText } from '../../common/random.ts';
import { quantityParser } from '../../profile/infer-kind.ts';
import { spreadSample } from '../../profile/row-sample.ts';
import type { StepOf } from '../definition.ts';
import { LevelIndex, NOT_FOUND } from '../level-index.ts';
import type { TextColumn } from '../prepare/preparer.ts';
import type { SourceColumn, StepColumns } from './step-columns.ts';

export type ValueTest = (value: string) => boolean;

export function filterTest(step: StepOf<'filter'>, columns: StepColumns): ValueTest {
  const column = columns.find(step.column);
  const tests: ValueTest[] = [];
  for (const [values, wanted] of [
    [step.is, true],
    [step.isNot, false],
  ] as const) {
    if (!values) continue;
    const listed = new LevelIndex([...new Set(values.map((value) => columns.spell(column, value)))]);
    tests.push((value) => (listed.find(value) !== NOT_FOUND) === wanted);
  }
  if (step.present !== undefined) tests.push((value) => (value !== '') === step.present);
  if (step.min !== undefined || step.max !== undefined) {
    const parse = quantityParser(columns.expect(column, ['number', 'date', 'time']).format)!;
    const [min, max] = [columns.readBound(column, step.min), columns.readBound(column, step.max)];
    tests.push((value) => parse(value) >= (min ?? -Infinity) && parse(value) <= (max ?? Infinity));
  }
  if (tests.length === 0) throw new UserError('Give a test: is, isNot, min, max or present.');
  return (value) => tests.every((passes) => passes(value));
}

export function frequencyTest(frequent: Set<string>): ValueTest {
  return (value) => value === '' || frequent.has(value);
}

/** Two words for each row of a chunk, from some of its columns. */
export function fingerprintsOf(
  columns: SourceColumn[],
  rows: number,
  read: (column: SourceColumn) => TextColumn,
): Int32Array {
  const fingerprints = new Int32Array(2 * rows);
  for (const column of columns) {
    const { values, codes } = read(column);
    for (const word of [0, 1]) {
      const hashes = values.map((value) => hashText(value, 2 * column.position + word));
      codes.forEach((code, row) => (fingerprints[2 * row + word] += hashes[code]));
    }
  }
  return fingerprints;
}

export function sampleSize({ rows, share }: StepOf<'sample'>, total: number): number {
  if ((rows === undefined) === (share === undefined)) throw new UserError('Give either rows or share.');
  return Math.min(total, rows ?? Math.ceil(share! * total));
}

/** Leaves `wanted` of the `total` rows that are chosen. */
export function keepSample(chosen: Uint8Array, total: number, wanted: number, seed: number): void {
  const picks = spreadSample(total, wanted, seed);
  for (let row = 0, position = 0, next = 0; row < chosen.length; row++) {
    if (chosen[row] === 1 && picks[next] === position++) next++;
    else chosen[row] = 0;
  }
}

export function requireRows(left: number): void {
  if (left === 0) throw new UserError('It leaves no rows.');
}
