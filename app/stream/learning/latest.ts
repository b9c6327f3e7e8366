import { MEASURED_ROWS } from './thresholds.ts';

/** The latest rows, on which a checkpoint is measured. */
export class Latest<Row> {
  private readonly ring: Row[] = [];
  private next = 0;

  add(row: Row): void {
    this.ring[this.next] = row;
    this.next = (this.next + 1) % MEASURED_ROWS;
  }

  /** In no particular order. */
  get rows(): readonly Row[] {
    return this.ring;
  }
}
