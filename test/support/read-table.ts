import { findFiles } from '../../app/ingest/find-files.ts';
import { readLayout } from '../../app/ingest/header.ts';
import { findPartitions } from '../../app/ingest/partitions.ts';
import { readRows } from '../../app/ingest/table.ts';
import { csvTable } from '../../app/store/split-table.ts';

/** All that reading these paths, folders or patterns gives. */
export async function readTable(locations, options = {}) {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  const files = await findFiles([locations].flat(), warn);
  const partitions = findPartitions(new Map(files.map((path) => [path, path])), [locations].flat());
  const layout = await readLayout(files, options, { partitions });
  const batches = await Array.fromAsync(readRows(csvTable(layout, warn)));
  return {
    columns: layout.columns,
    rows: batches.flatMap(({ rows }) => rows.map((row) => row.map((cell) => cell.trim()))),
    rejected: batches.flatMap(({ rejected }) => rejected),
    warnings: [...layout.warnings, ...warnings].join('\n'),
  };
}
