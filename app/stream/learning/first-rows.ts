import { sum } from '../../common/arrays.ts';
import { LEAK_MIN_ROWS } from '../../recipe/thresholds.ts';
import { type Cells, charactersIn } from './stream-columns.ts';
import { GROWTH_FOR_NEW_CLASS, MOST_BATCH_CHARACTERS, SETTLING_ROWS } from './thresholds.ts';

/**
 * The first batches of a stream. A few rows make a poor recipe, so it is fitted again whenever they have
 * doubled, and the learners start over on all of them, until there are enough to settle it.
 */
export class FirstRows {
  readonly batches: Cells[][] = [];
  rows = 0;
  /** How many there were at the last fit. */
  fittedRows: number;
  private characters = 0;

  constructor(batches: Cells[][] = [], fittedRows: number = 0) {
    batches.forEach((batch) => this.add(batch));
    this.fittedRows = fittedRows;
  }

  add(batch: Cells[]): void {
    this.batches.push(batch);
    this.rows += batch.length;
    this.characters += sum(batch.map(charactersIn));
  }

  get areEnough(): boolean {
    return this.rows >= SETTLING_ROWS || this.characters >= MOST_BATCH_CHARACTERS;
  }

  get haveGrown(): boolean {
    return this.rows >= GROWTH_FOR_NEW_CLASS * this.fittedRows;
  }

  get wantNewFit(): boolean {
    const canNowShowLeaks = this.fittedRows < LEAK_MIN_ROWS && this.rows >= LEAK_MIN_ROWS;
    return this.areEnough || canNowShowLeaks || this.rows >= 2 * this.fittedRows;
  }
}
