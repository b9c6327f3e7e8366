import type { ClassReport } from './types.ts';

function share(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}

/** The margins and the diagonal of a confusion matrix: all that accuracy, precision, recall and F1 need. */
export class ClassCounts {
  rows = 0;
  correct = 0;
  private readonly support: number[] = [];
  private readonly predicted: number[] = [];
  private readonly hits: number[] = [];

  /** More classes may appear later. */
  constructor(classes: number) {
    this.makeRoomFor(classes);
  }

  add(actual: number, predicted: number, count: number = 1): void {
    this.makeRoomFor(Math.max(actual, predicted) + 1);
    this.rows += count;
    this.support[actual] += count;
    this.predicted[predicted] += count;
    if (actual !== predicted) return;
    this.correct += count;
    this.hits[actual] += count;
  }

  merge(other: ClassCounts): void {
    this.makeRoomFor(other.support.length);
    this.rows += other.rows;
    this.correct += other.correct;
    for (let position = 0; position < other.support.length; position++) {
      this.support[position] += other.support[position];
      this.predicted[position] += other.predicted[position];
      this.hits[position] += other.hits[position];
    }
  }

  /** Whether any row has this class, or was predicted to. */
  occurs(position: number): boolean {
    return this.support[position] + this.predicted[position] > 0;
  }

  report(position: number): Omit<ClassReport, 'label'> {
    return {
      support: this.support[position],
      precision: share(this.hits[position], this.predicted[position]),
      recall: share(this.hits[position], this.support[position]),
      f1: this.f1(position),
    };
  }

  accuracy(): number {
    return share(this.correct, this.rows);
  }

  accuracyOfAlwaysGuessing(position: number): number {
    return share(this.support[position], this.rows);
  }

  weightedF1(): number {
    let sum = 0;
    for (let position = 0; position < this.support.length; position++) {
      sum += this.support[position] * this.f1(position);
    }
    return share(sum, this.rows);
  }

  /** Over the classes that occur, as scikit-learn has it. */
  macroF1(): number {
    let sum = 0;
    let classes = 0;
    for (let position = 0; position < this.support.length; position++) {
      sum += this.f1(position);
      if (this.occurs(position)) classes++;
    }
    return share(sum, classes);
  }

  private makeRoomFor(classes: number): void {
    while (this.support.length < classes)
      for (const counts of [this.support, this.predicted, this.hits]) counts.push(0);
  }

  private f1(position: number): number {
    return share(2 * this.hits[position], this.support[position] + this.predicted[position]);
  }
}
