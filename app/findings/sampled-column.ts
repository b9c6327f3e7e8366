import { sum } from '../common/arrays.ts';
import type { Checkpoint } from '../common/worker-job.ts';
import { readValues } from '../ingest/chunk.ts';
import { trimCell } from '../profile/cell-text.ts';
import { isMissing, readQuantity } from '../profile/infer-kind.ts';
import { byFrequency } from '../profile/profile-dataset.ts';
import { type ColumnSample, sampleColumn } from '../profile/row-sample.ts';
import type { ColumnProfile, ValueCount } from '../profile/types.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { EXACT_COUNT_BYTES } from './thresholds.ts';

/** The values of a column that pass some test. */
export interface Matches {
  rows: number;
  /** The most frequent first. */
  values: ValueCount[];
  /** The counts are scaled up from the sample. */
  sampled: boolean;
}

/** An estimate should not look exact. */
const roughly = (count: number): number => Math.round(Number(count.toPrecision(3)));

/** A column as the checks see it: a sample to judge it by, and all its rows to count in. */
export class SampledColumn {
  readonly profile: ColumnProfile;
  readonly sample: ColumnSample;
  readonly tableRows: number;
  readonly sampledShare: number;
  /** The sample's values that are not missing, and any frequent ones that it lacks. */
  readonly present: ValueCount[];
  /** A value's number, date or time, or else NaN. */
  readonly quantityOf: (value: string) => number;
  private readonly file: DatasetFile;
  private readonly position: number;
  private readonly checkpoint: Checkpoint;

  constructor(file: DatasetFile, profile: ColumnProfile, rows: Int32Array, checkpoint: Checkpoint) {
    this.file = file;
    this.profile = profile;
    this.checkpoint = checkpoint;
    this.tableRows = file.rows;
    this.sampledShare = rows.length / file.rows;
    this.position = file.columns.indexOf(profile.name);
    this.sample = sampleColumn(file, this.position, rows);
    this.present = this.sample.values
      .map((value, code) => ({ value, count: this.sample.counts[code] }))
      .filter(({ value }) => !isMissing(value, profile.missingWords));
    this.present.push(...this.missedValues());
    this.quantityOf = readQuantity(profile.kind, profile) ?? (() => NaN);
  }

  /** Counts in all rows, unless the column has too many values to do so quickly. */
  matching(test: (value: string) => boolean): Matches {
    const scale = 1 / this.sampledShare;
    const readsAll = scale > 1 && this.file.dictionaryBytes(this.position) <= EXACT_COUNT_BYTES;
    const values = readsAll
      ? this.countInAllRows(test)
      : this.present
          .filter(({ value }) => test(value))
          .map(({ value, count }) => ({ value, count: scale > 1 ? roughly(count * scale) : count }));
    const rows = sum(values.map(({ count }) => count));
    return { rows, values: values.sort(byFrequency), sampled: scale > 1 && !readsAll };
  }

  /** The profile's frequent values that lie only in chunks which the sample passed over, at the sample's scale. */
  private missedValues(): ValueCount[] {
    return this.profile.top
      .map(({ value, count }) => ({ value, count: Math.round(count * this.sampledShare) }))
      .filter(({ value, count }) => count > 0 && !this.sample.values.includes(value));
  }

  private countInAllRows(test: (value: string) => boolean): ValueCount[] {
    const counts = new Map<string, number>();
    for (const { index } of this.file.chunks) {
      this.checkpoint();
      const dictionary = this.file.dictionary(this.position, index);
      readValues(dictionary).forEach((cell, code) => {
        const value = trimCell(cell);
        if (test(value) && !isMissing(value, this.profile.missingWords))
          counts.set(value, (counts.get(value) ?? 0) + dictionary.counts[code]);
      });
    }
    return Array.from(counts, ([value, count]) => ({ value, count }));
  }
}
