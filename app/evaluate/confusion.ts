import { increase, pack, type PackedCounts, type SparseCounts } from './sparse-counts.ts';
import type { ConfusionCell } from './types.ts';

/** A wrongly chosen target can have a new label on every row. Past so many, they share one name. */
export const MAX_UNSEEN_LABELS = 10_000;
export const OTHER_UNSEEN_LABELS = '(other unseen labels)';

export interface ConfusionState {
  unseenLabels: string[];
  cells: PackedCounts;
}

/** A sparse confusion matrix. Labels that the model never saw take the positions after its own. */
export class Confusion {
  private readonly modelLabels: string[];
  private readonly unseenPositions = new Map<string, number>();
  private readonly counts: SparseCounts = new Map();

  constructor(modelLabels: string[]) {
    this.modelLabels = modelLabels;
  }

  add(actual: number, predicted: number, count: number): void {
    increase(this.counts, actual * this.modelLabels.length + predicted, count);
  }

  positionOfUnseen(label: string): number {
    const isNamed = this.unseenPositions.size < MAX_UNSEEN_LABELS || this.unseenPositions.has(label);
    const name = isNamed ? label : OTHER_UNSEEN_LABELS;
    const position = this.unseenPositions.get(name) ?? this.modelLabels.length + this.unseenPositions.size;
    this.unseenPositions.set(name, position);
    return position;
  }

  labels(): string[] {
    return [...this.modelLabels, ...this.unseenPositions.keys()];
  }

  cells(): ConfusionCell[] {
    return Array.from(this.counts, ([key, count]) => this.toCell(key, count));
  }

  state(): ConfusionState {
    return { unseenLabels: [...this.unseenPositions.keys()], cells: pack(this.counts) };
  }

  merge({ unseenLabels, cells }: ConfusionState): void {
    const classes = this.modelLabels.length;
    const unseenPositions = unseenLabels.map((label) => this.positionOfUnseen(label));
    cells.keys.forEach((key, index) => {
      const { actual, predicted, count } = this.toCell(key, cells.counts[index]);
      this.add(actual < classes ? actual : unseenPositions[actual - classes], predicted, count);
    });
  }

  private toCell(key: number, count: number): ConfusionCell {
    const classes = this.modelLabels.length;
    return { actual: Math.floor(key / classes), predicted: key % classes, count };
  }
}
