import type { Association, AssociationMatrix } from '../../../app/explore/types.ts';

export type Correlation = 'Pearson' | 'Spearman';

export interface Pair {
  first: number;
  second: number;
  value: number;
  measure: string;
  rows: number;
}

function read(cell: Association, correlation: Correlation): Pick<Pair, 'value' | 'measure'> {
  if (cell.measure === 'correlation')
    return { value: correlation === 'Pearson' ? cell.value : cell.spearman, measure: correlation };
  return { value: cell.value, measure: cell.measure === 'cramers-v' ? 'Cramér’s V' : 'Correlation ratio' };
}

/** The whole square, in which a pair's two cells are one object. */
export function pairGrid({ cells }: AssociationMatrix, correlation: Correlation): (Pair | null)[][] {
  const half = cells.map((row, second) =>
    row.map((cell, first) => cell && { first, second, rows: cell.rows, ...read(cell, correlation) }),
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
