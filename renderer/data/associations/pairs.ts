import type { Association, AssociationMatrix } from '../../../app/explore/types.ts';

export type Basis = 'value' | 'ranked';

export interface Pair {
  first: number;
  second: number;
  value: number;
  measure: string;
  rows: number;
}

const MEASURE_NAMES: Record<Association['measure'], Record<Basis, string>> = {
  correlation: { value: 'Pearson’s correlation', ranked: 'Spearman’s correlation' },
  'correlation-ratio': { value: 'Correlation ratio', ranked: 'Correlation ratio of ranks' },
  'cramers-v': { value: 'Cramér’s V', ranked: 'Cramér’s V' },
};

/** The whole square, in which a pair's two cells are one object. */
export function pairGrid({ cells }: AssociationMatrix, basis: Basis): (Pair | null)[][] {
  const half = cells.map((row, second) =>
    row.map(
      (cell, first) =>
        cell && {
          first,
          second,
          rows: cell.rows,
          value: cell[basis],
          measure: MEASURE_NAMES[cell.measure][basis],
        },
    ),
  );
  return half.map((_, row) => half.map((_, column) => half[row][column] ?? half[column][row] ?? null));
}

export function strongestFirst(pairs: (Pair | null)[]): Pair[] {
  return [...new Set(pairs)]
    .filter((pair): pair is Pair => pair !== null)
    .sort((left, right) => Math.abs(right.value) - Math.abs(left.value));
}

export const formatStrength = (value: number): string =>
  value
    .toFixed(2)
    .replace(/^-(?=0\.00)/, '')
    .replace('-', '−');
