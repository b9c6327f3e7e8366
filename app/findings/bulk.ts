/** Where most of a column's distinct values lie. Each counts once, so a frequent placeholder cannot shift it. */
export interface Bulk {
  low: number;
  high: number;
  width: number;
}

/** Leaves out the share `tail` of the distinct `quantities` at each end. */
export function bulkOf(quantities: Iterable<number>, tail: number): Bulk {
  const ascending = Float64Array.from(quantities).sort();
  const leftOut = Math.round(tail * ascending.length);
  const [low, high] = [ascending[leftOut], ascending[ascending.length - 1 - leftOut]];
  return { low, high, width: high - low };
}

/** In widths of the bulk; 0 inside it. */
export function distanceFrom({ low, high, width }: Bulk, quantity: number): number {
  return Math.max(0, low - quantity, quantity - high) / width;
}
