/** What a result rests on. */
export interface Coverage {
  rowsRead: number;
  /** Of the data set. If it is more than `rowsRead`, the result is of a sample. */
  rows: number;
}

/** Some of a column's values. A range holds `from` and leaves out `to`; null is an open end. */
export type Group =
  | { type: 'value'; value: string }
  | { type: 'range'; from: number | null; to: number | null }
  | { type: 'other' }
  | { type: 'missing' };

export interface Breakdown extends Coverage {
  column: string;
  classes: Group[];
  /** Those that have rows, each with a count for each of `classes`. */
  groups: { group: Group; counts: number[] }[];
}

export interface TimeCounts extends Coverage {
  /** From midnight. Null if the column has no time of day. */
  hours: number[] | null;
  /** From Monday. Null if the column has no dates. */
  weekdays: number[] | null;
  /** From January, likewise. */
  months: number[] | null;
  /** Missing or malformed. */
  unreadRows: number;
}

export interface Association {
  /** Of two quantities, of two categories, or of one of each. */
  measure: 'correlation' | 'cramers-v' | 'correlation-ratio';
  value: number;
  /** With ranks in place of quantities, which outliers do not sway. For a correlation, it is Spearman's. */
  ranked: number;
  /** Those that have a value in both columns. */
  rows: number;
}

export interface AssociationMatrix extends Coverage {
  columns: string[];
  /** Row `i` has a cell for each column before `i`. Null where too few rows or values are left to tell. */
  cells: (Association | null)[][];
  /** Identifiers, constants and empty columns. */
  unsuitedColumns: number;
  /** Those for which the matrix had no room. */
  omittedColumns: number;
}

export interface CoordinatePair {
  latitude: string;
  longitude: string;
}

export interface Bounds {
  west: number;
  east: number;
  south: number;
  north: number;
}

export interface PointMap extends Coverage {
  /** Every pair of the data set, of which one is mapped. */
  pairs: CoordinatePair[];
  longitudes: number[];
  latitudes: number[];
  /** For each point, its position in `legend`. */
  groups: number[];
  legend: Group[];
  /** Around the points, but for `strays`. Null if there are no points. */
  bounds: Bounds | null;
  strays: number;
  /** Rows whose coordinates are missing, malformed or not on the globe. */
  unplacedRows: number;
}

export interface RowPage {
  offset: number;
  firstColumn: number;
  /** As written, but a very long cell is cut short. */
  rows: string[][];
}
