import { counted } from '../../app/common/wording.ts';
import type { Profile } from '../../app/profile/types.ts';
import { runJob } from '../run-job.ts';
import type { Run } from '../suite.ts';
import { type ColumnCounts, countWithDuckDb, databasePath } from './imports.ts';

function agree(left: ColumnCounts, right: ColumnCounts): boolean {
  return left.distinct === right.distinct && left.missing === right.missing;
}

/** Compares Riparian's counts with DuckDB's. Where they differ, DuckDB counts again by Riparian's rules. */
export async function crossCheck(run: Run, profile: Profile): Promise<void> {
  const { report } = run;
  const { rows, columns } = (await countWithDuckDb(run)).findings;
  if (!columns) return;
  if (rows !== profile.rows) {
    return report.note(`Counts were not compared: Riparian read ${profile.rows} rows, and DuckDB ${rows}.`);
  }

  const differing = profile.columns
    .map((column, position) => ({ ...column, position }))
    .filter((column) => !agree(column, columns[column.position]));
  const { findings, failure } = await runJob<{ columns: ColumnCounts[] }>(run, 'recount_duckdb.py', {
    database: databasePath(run),
    columns: differing.map(({ position, missingWords }) => ({ position, missingWords })),
  });
  if (!findings.columns) return report.fault(`Counts were not compared. DuckDB: ${failure?.cause}.`);

  const recounts = findings.columns;
  const disagreements = differing.flatMap((ours, index) => {
    const theirs = recounts[index];
    if (agree(ours, theirs)) return [];
    return (
      `Disagreement on "${ours.name}": Riparian has ${ours.distinct} distinct and ${ours.missing} missing; ` +
      `DuckDB has ${theirs.distinct} and ${theirs.missing}.`
    );
  });
  report.note(
    `Distinct and missing counts agree with DuckDB's in ${columns.length - disagreements.length} of ` +
      `${counted(columns.length, 'column')}; in ${differing.length - disagreements.length} of those, once ` +
      'DuckDB too trims spaces and takes words such as NA as missing.',
  );
  for (const disagreement of disagreements) report.fault(disagreement);
}
