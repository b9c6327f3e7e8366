/** Counts rows by bin and class. Sorting a block's classes by bin takes the place of a table of bins × classes. */
import { sharedCopy } from '../../common/arrays.ts';
import type { Checkpoint, WorkerJob } from '../../common/worker-job.ts';
import { type FeatureMatrix, rowsFrom } from '../../recipe/feature-matrix.ts';
import type { TrainingSet } from '../learner.ts';
import type { CountTable } from './bayes-model.ts';
import { binOf, type Term } from './terms.ts';
import { BLOCK_ROWS } from './thresholds.ts';

export const NO_COUNTS: CountTable = {
  starts: new Int32Array(1),
  classes: new Int32Array(0),
  counts: new Int32Array(0),
};

/** A stream has no end, and a count has 32 bits. */
const MOST_COUNT = 2 ** 31 - 1;
/** So many rows stay in the processor's cache while each term is read from them. */
const TILE_ROWS = 256;

export const countTermsJob: WorkerJob<TrainingSet, Term[], CountTable[]> = {
  name: 'count-terms',
  start: (data, checkpoint) => ({ run: (terms) => countRows(data, terms, [], checkpoint).map(shareTable) }),
};

function shareTable({ starts, classes, counts }: CountTable): CountTable {
  return { starts: sharedCopy(starts), classes: sharedCopy(classes), counts: sharedCopy(counts) };
}

/** New tables, by term: the earlier ones, if there are any, with the rows added. */
export function countRows(
  { matrix, features, classCounts }: TrainingSet,
  terms: Term[],
  earlier: CountTable[],
  checkpoint?: Checkpoint,
): CountTable[] {
  const blockRows = Math.min(BLOCK_ROWS, 2 ** matrix.segmentBits, matrix.rows);
  const columns = terms.map(() => new Uint16Array(blockRows));
  let tables = terms.map((_, term) => earlier[term] ?? NO_COUNTS);
  for (let first = 0; first < matrix.rows; first += blockRows) {
    const labels = matrix.classes.subarray(first, first + blockRows);
    readBins(matrix, first, labels.length, terms, columns);
    tables = terms.map(({ feature, scale }, term) => {
      checkpoint?.();
      const bins = Math.max(binOf(features[feature].codes - 1, scale) + 1, tables[term].starts.length - 1);
      return addRows(tables[term], sortByBin(columns[term], labels, bins), classCounts.length);
    });
  }
  return tables;
}

function readBins(
  matrix: FeatureMatrix,
  first: number,
  rows: number,
  terms: Term[],
  columns: Uint16Array[],
): void {
  const { stride } = matrix;
  const codes = rowsFrom(matrix, first, rows);
  for (let start = 0; start < rows; start += TILE_ROWS) {
    const end = Math.min(rows, start + TILE_ROWS);
    for (let term = 0; term < terms.length; term++) {
      const { feature, scale } = terms[term];
      const column = columns[term];
      for (let row = start; row < end; row++) column[row] = binOf(codes[row * stride + feature], scale);
    }
  }
}

interface SortedRows {
  labels: Uint16Array;
  /** By bin, where its rows end. */
  ends: Int32Array;
}

function sortByBin(column: Uint16Array, labels: Uint16Array, bins: number): SortedRows {
  const next = new Int32Array(bins + 1);
  for (let row = 0; row < labels.length; row++) next[column[row] + 1]++;
  for (let bin = 1; bin < bins; bin++) next[bin] += next[bin - 1];
  const sorted = new Uint16Array(labels.length);
  for (let row = 0; row < labels.length; row++) sorted[next[column[row]]++] = labels[row];
  return { labels: sorted, ends: next.subarray(0, bins) };
}

function addRows(table: CountTable, { labels, ends }: SortedRows, classCount: number): CountTable {
  const room = Math.min(table.counts.length + labels.length, ends.length * classCount);
  const starts = new Int32Array(ends.length + 1);
  const classes = new Int32Array(room);
  const counts = new Int32Array(room);
  const byClass = new Float64Array(classCount);
  let entries = 0;
  for (let bin = 0, row = 0; bin < ends.length; bin++) {
    if (bin + 1 < table.starts.length) {
      for (let entry = table.starts[bin]; entry < table.starts[bin + 1]; entry++) {
        classes[entries++] = table.classes[entry];
        byClass[table.classes[entry]] = table.counts[entry];
      }
    }
    for (const end = ends[bin]; row < end; row++) {
      if (byClass[labels[row]]++ === 0) classes[entries++] = labels[row];
    }
    for (let entry = starts[bin]; entry < entries; entry++) {
      counts[entry] = Math.min(byClass[classes[entry]], MOST_COUNT);
      byClass[classes[entry]] = 0;
    }
    starts[bin + 1] = entries;
  }
  return { starts, classes: classes.slice(0, entries), counts: counts.slice(0, entries) };
}
