import { sum } from '../../common/arrays.ts';
import { OTHER_CODE } from '../../recipe/recipe.ts';
import { type Bins, MISSING_BIN, RARE_BIN } from './bins.ts';
import { difference } from './difference.ts';
import { DRIFT, POOLED_ROWS } from './thresholds.ts';
import type { Drift } from './types.ts';

export interface FeatureDrift extends Drift {
  rows: number;
  missingRows: number;
  /** Rows with `OTHER_CODE`, which means unseen only in a category. */
  otherRows: number;
}

/** Counts one feature's recent rows: the open window's, made up to `POOLED_ROWS` with earlier ones. */
export class FeatureWatch {
  private readonly binOfCode: Uint8Array;
  private readonly expected: number[];
  private readonly replayed: number[];
  private readonly counts: Float64Array;
  /** A ring, with the oldest code at `next` once it is full. */
  private readonly latestCodes = new Uint16Array(POOLED_ROWS);
  private next = 0;
  private rows = 0;
  private otherRows = 0;
  private windowRows = 0;
  private drifted = false;

  constructor({ binOfCode, expected, replayed }: Bins) {
    this.binOfCode = binOfCode;
    this.expected = expected;
    this.replayed = replayed;
    this.counts = new Float64Array(expected.length);
  }

  add(code: number): void {
    if (this.rows === POOLED_ROWS && this.windowRows < POOLED_ROWS)
      this.count(this.latestCodes[this.next], -1);
    this.count(code, 1);
    this.windowRows++;
    this.latestCodes[this.next] = code;
    this.next = (this.next + 1) % POOLED_ROWS;
  }

  closeWindow(): FeatureDrift {
    const { rows, otherRows, counts } = this;
    const { distance, deviations } = difference(this.nearestMixture(), counts);
    const standard = this.drifted ? DRIFT.keep : DRIFT.raise;
    const score = deviations >= standard.deviations ? distance : 0;
    this.drifted = score >= standard.size;
    const drift = { score, drifted: this.drifted, rows, missingRows: counts[MISSING_BIN], otherRows };

    this.windowRows = 0;
    if (rows > POOLED_ROWS) this.keepOnlyLatest();
    return drift;
  }

  clear(): void {
    this.counts.fill(0);
    this.rows = this.otherRows = this.windowRows = 0;
  }

  /** A stream may hold training rows, as a replay of the training file does. Its rare levels tell how many. */
  private nearestMixture(): number[] {
    const { expected, replayed, counts, rows } = this;
    const gap = expected[RARE_BIN] - replayed[RARE_BIN];
    const shortfall = expected[RARE_BIN] - (counts[RARE_BIN] / rows) * sum(expected);
    if (!(gap > 0 && shortfall > 0)) return expected;
    const share = Math.min(1, shortfall / gap);
    return expected.map((fresh, bin) => (1 - share) * fresh + share * replayed[bin]);
  }

  private count(code: number, change: number): void {
    this.counts[this.binOfCode[code]] += change;
    this.rows += change;
    if (code === OTHER_CODE) this.otherRows += change;
  }

  private keepOnlyLatest(): void {
    this.clear();
    for (let index = 0; index < POOLED_ROWS; index++) this.count(this.latestCodes[index], 1);
  }
}
