import { mean } from '../../common/arrays.ts';

/** Of the whole population. */
export function standardDeviation(values: Float64Array): number {
  const centre = mean(values);
  return Math.sqrt(values.reduce((total, value) => total + (value - centre) ** 2, 0) / values.length);
}

/** Between two neighbours it lies on the straight line. `sorted` is not empty. */
export function quantile(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

/** For a summary. */
export function briefly(number: number): string {
  return String(Number(number.toPrecision(6)));
}
