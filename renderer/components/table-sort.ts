export interface TableColumn<Row> {
  title: string;
  /** In pixels. Columns without one share the rest. */
  width?: number;
  numeric?: boolean;
  /** Makes the column sortable. */
  sortBy?: (row: Row) => string | number;
}

/** An array, or something that makes up its rows as they are asked for. */
export interface TableRows<Row> {
  readonly length: number;
  slice(start: number, end: number): Row[];
  indexOf(row: Row): number;
}

export interface SortOrder {
  column: number;
  direction: 'ascending' | 'descending';
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** Numbers start with the largest, and text with A. A third click returns to the original order. */
export function nextOrder(current: SortOrder | null, column: number, numeric = false): SortOrder | null {
  const [first, second] = numeric
    ? (['descending', 'ascending'] as const)
    : (['ascending', 'descending'] as const);
  if (current?.column !== column) return { column, direction: first };
  return current.direction === first ? { column, direction: second } : null;
}

export function sortRows<Row>(
  rows: TableRows<Row>,
  columns: TableColumn<Row>[],
  order: SortOrder | null,
): TableRows<Row> {
  const sortBy = order && columns[order.column].sortBy;
  if (!sortBy) return rows;
  const sign = order.direction === 'ascending' ? 1 : -1;
  return rows.slice(0, rows.length).sort((left, right) => {
    const [a, b] = [sortBy(left), sortBy(right)];
    return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`));
  });
}
