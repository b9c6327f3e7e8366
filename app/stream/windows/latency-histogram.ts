import type { EndToEndLatency } from '../types.ts';

/** Each bucket is 2% wider than the last. */
const GROWTH = Math.log(1.02);

/** Latencies in bounded memory. */
export class LatencyHistogram {
  private readonly buckets = new Map<number, number>();
  private count = 0;
  private totalMs = 0;

  /** Clocks of two machines can disagree enough to make a latency negative, which counts as zero. */
  add(milliseconds: number): void {
    const latency = Math.max(0, milliseconds);
    this.addToBucket(Math.round(Math.log1p(latency) / GROWTH), 1);
    this.totalMs += latency;
  }

  merge(other: LatencyHistogram): void {
    for (const [bucket, count] of other.buckets) this.addToBucket(bucket, count);
    this.totalMs += other.totalMs;
  }

  summary(): EndToEndLatency | null {
    let slower = 0;
    for (const [bucket, count] of [...this.buckets].sort(([left], [right]) => right - left)) {
      slower += count;
      if (slower > this.count / 100)
        return { meanMs: this.totalMs / this.count, p99Ms: Math.expm1(bucket * GROWTH) };
    }
    return null;
  }

  private addToBucket(bucket: number, count: number): void {
    this.buckets.set(bucket, (this.buckets.get(bucket) ?? 0) + count);
    this.count += count;
  }
}
