import type { WorkContext } from '../common/worker-pool.ts';
import { canTell, placeColumn } from '../explore/columns.ts';
import type { Profile } from '../profile/types.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { groupFindings } from './groups.ts';
import { findLeaks } from './leaks.ts';
import { findDateOrder, findDuplicateRows, findIdleColumn, findRejectedRows } from './table-findings.ts';
import { findClassFaults, isUsableTarget } from './target-findings.ts';
import type { Finding, Findings } from './types.ts';
import { findValueFaults, inspectColumns } from './value-findings.ts';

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
  const target = targetName === undefined ? null : placeColumn(profile, targetName);
  const features = columns.filter(({ name }) => name !== target?.name);
  const labels = target && isUsableTarget(target) ? [target] : [];
  const inspections = await inspectColumns(context, file, profile, [...labels, ...features.filter(canTell)]);
  const leaks = labels.length > 0 ? await findLeaks(context, file, profile, inspections) : [];
  const ofTarget = target ? [...leaks, ...(await findClassFaults(context, file, target))] : [];

  const leaking = columnsOf(leaks);
  const idle = features.flatMap((column) => (leaking.has(column.name) ? [] : findIdleColumn(column, rows)));
  const dropped = columnsOf([...leaks, ...idle].filter(({ needsJudgement }) => !needsJudgement));
  const kept = inspections.slice(labels.length).filter(({ profile }) => !dropped.has(profile.name));

  const ofValues = await findValueFaults(context, profile, kept);
  const copies = columnsOf(ofValues.filter(({ kind }) => kind === 'copy'));
  const ofOriginals = [
    ...ofTarget,
    ...idle,
    ...kept.flatMap(({ profile }) => findDateOrder(profile, rows)),
  ].filter(({ columns }) => !copies.has(columns[0]));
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
