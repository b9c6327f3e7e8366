import type { WorkContext } from '../common/worker-pool.ts';
import type { Profile } from '../profile/types.ts';
import { requireColumn } from '../recipe/match-columns.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { groupFindings } from './groups.ts';
import { findDateOrder, findDuplicateRows, findIdleColumn, findRejectedRows } from './table-findings.ts';
import { findTargetFaults } from './target-findings.ts';
import type { Finding, Findings } from './types.ts';
import { findValueFaults } from './value-findings.ts';

export interface FindingSubject {
  profile: Profile;
  rejectedRows: number;
  target?: string;
}

const columnsOf = (findings: Finding[]): Set<string> => new Set(findings.flatMap(({ columns }) => columns));

/** A column has one reason at most to be dropped, and one that should plainly go has no other finding. */
export async function listFindings(
  context: WorkContext,
  file: DatasetFile,
  { profile, rejectedRows, target: targetName }: FindingSubject,
): Promise<Findings> {
  const { rows, columns } = profile;
  const target = targetName === undefined ? null : columns[requireColumn(file.columns, targetName)];
  const ofTarget = target ? await findTargetFaults(context, { path: file.path, profile }, target) : [];
  const leaks = ofTarget.filter(({ kind }) => kind === 'leak' || kind === 'strong');

  const features = columns.filter((column) => column !== target);
  const leaking = columnsOf(leaks);
  const idle = features.flatMap((column) => (leaking.has(column.name) ? [] : findIdleColumn(column, rows)));
  const dropped = columnsOf([...leaks, ...idle].filter(({ needsJudgement }) => !needsJudgement));
  const kept = features.filter(({ name }) => !dropped.has(name));

  const ofValues = await findValueFaults(context, file, profile, kept);
  const copies = columnsOf(ofValues.filter(({ kind }) => kind === 'copy'));
  const ofOriginals = [...ofTarget, ...idle, ...kept.flatMap((column) => findDateOrder(column, rows))].filter(
    ({ columns }) => !copies.has(columns[0]),
  );
  return {
    target: target?.name ?? null,
    groups: groupFindings([
      ...findRejectedRows(rejectedRows, file.rejectedRows(0, 1).at(0), rows),
      ...findDuplicateRows(profile),
      ...ofOriginals,
      ...ofValues,
    ]),
  };
}
