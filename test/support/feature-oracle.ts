import { readFileSync } from 'node:fs';

/** Made by test/oracle/features.py. */
export const oracle = JSON.parse(
  readFileSync(new URL('../fixtures/scikit-learn-features.json', import.meta.url), 'utf8'),
);

const columns = Object.entries<string>(oracle.table).map(
  ([name, cells]) => [name, cells.split(' ')] as const,
);

export const oracleRows = columns[0][1].map((_, row) =>
  Object.fromEntries(columns.map(([name, cells]) => [name, cells[row]])),
);
