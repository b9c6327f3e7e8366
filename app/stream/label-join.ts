import type { WindowPrediction } from './types.ts';

/** Holds the latest `capacity` entries at least, and twice that at most. Old ones go a generation at a time. */
class Waiting<Value> {
  dropped = 0;
  private recent = new Map<string, Value>();
  private old = new Map<string, Value>();
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  put(key: string, value: Value): void {
    if (this.take(key) !== undefined) this.dropped++;
    if (this.recent.size >= this.capacity) {
      this.dropped += this.old.size;
      this.old = this.recent;
      this.recent = new Map();
    }
    this.recent.set(key, value);
  }

  take(key: string): Value | undefined {
    const value = this.recent.get(key) ?? this.old.get(key);
    if (value !== undefined && !this.recent.delete(key)) this.old.delete(key);
    return value;
  }
}

/** Joins predictions and labels by key, whichever comes first. A key that comes again replaces the earlier. */
export class LabelJoin {
  private readonly predictions: Waiting<WindowPrediction>;
  private readonly labels: Waiting<string>;

  constructor(capacity: number) {
    this.predictions = new Waiting(capacity);
    this.labels = new Waiting(capacity);
  }

  get unjoined(): number {
    return this.predictions.dropped + this.labels.dropped;
  }

  /** Returns the row's label if that is here already; otherwise the row waits for it. */
  addPrediction(key: string, prediction: WindowPrediction): string | null {
    const label = this.labels.take(key);
    if (label === undefined) this.predictions.put(key, prediction);
    return label ?? null;
  }

  /** Returns the label's row if that is here already; otherwise the label waits for it. */
  addLabel(key: string, label: string): WindowPrediction | null {
    const prediction = this.predictions.take(key);
    if (prediction === undefined) this.labels.put(key, label);
    return prediction ?? null;
  }
}
