import { findFiles } from '../../app/ingest/find-files.ts';
import { readLayout } from '../../app/ingest/header.ts';
import { readRows } from '../../app/ingest/table.ts';
import { csvTable } from '../../app/store/split-table.ts';

/** All that reading these paths, folders or patterns gives. */
export async function readTable(locations, options = {}) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const layout = await readLayout(await findFiles([locations].flat(), warn), options);
  const batches = await Array.fromAsync(readRows(csvTable(layout, warn)));
  return {
    columns: layout.columns,
    rows: batches.flatMap(({ rows }) => rows.map((row) => row.map((cell) => cell.trim()))),
    rejected: batches.flatMap(({ rejected }) => rejected),
    warnings: [...layout.warnings, ...warnings].join('\n'),
  };
}
