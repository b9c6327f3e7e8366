import { rm, stat } from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import { holding, partialPath } from '../common/atomic-file.ts';
import { throwIfCancelled, UserError } from '../common/errors.ts';
import { moveIntoPlace } from '../common/files.ts';
import { readLayout } from '../ingest/header.ts';
import type { CsvLayout } from '../ingest/layout.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import { REJECTIONS_NAMED, RejectionSummary } from '../ingest/rejection-summary.ts';
import { chosenSpellings } from '../profile/chosen-spelling.ts';
import { profileDataset } from '../profile/profile-dataset.ts';
import type { Profile } from '../profile/types.ts';
import { flushWhile } from '../store/background-flush.ts';
import type { StoredDataset } from '../store/dataset-catalog.ts';
import { type DatasetFile, withDatasetFile } from '../store/dataset-file.ts';
import type { DatasetInfo } from '../store/types.ts';
import { writeDataset } from '../store/write-dataset.ts';
import type { CallContext } from './call-context.ts';
import { type ImportPlan, readOptionsFor } from './import-plan.ts';
import { type LocatedData, locateData, stampOf } from './locate-data.ts';

const LAYOUT_HINT =
  'If the header or the delimiter was mistaken, say where or what it is (--skip-lines, --delimiter).';

function describeRejections(file: DatasetFile, count: number): string[] {
  const summary = new RejectionSummary();
  summary.add(file.rejectedRows(0, REJECTIONS_NAMED), count);
  return summary.warnings();
}

/** Imports and profiles the files, unless the workspace already has them as they are now. */
export async function importFiles(context: CallContext, plan: ImportPlan): Promise<StoredDataset> {
  if (plan.nameIsExact) context.workspace().datasets.checkNameIsFor(plan.name, plan.source);
  const located = await locateData(context, plan.locations, plan.read);
  const stamp = await stampOf(located.files, plan.read, located.partitions);
  const current = plan.earlier.find(({ sourceStamp }) => sourceStamp === stamp);
  const dataset = current
    ? await withSpelling(context, current, plan.read)
    : await importAnew(context, plan, located, stamp);

  const { rejectedRows } = dataset.info;
  if (rejectedRows > 0) {
    (await withDatasetFile(dataset.path, (file) => describeRejections(file, rejectedRows))).forEach(
      context.onWarning,
    );
  }
  return dataset;
}

/** The stored text stays as it is, so this needs no source file. */
export async function withSpelling(
  context: CallContext,
  dataset: StoredDataset,
  read: ReadOptions,
): Promise<StoredDataset> {
  if (isDeepStrictEqual(read, dataset.info.read)) return dataset;
  const changed = { ...dataset, info: { ...dataset.info, read } };
  await profileAgain(context, changed);
  return changed;
}

export async function profileAgain(context: CallContext, dataset: StoredDataset): Promise<Profile> {
  const profile = await withDatasetFile(dataset.path, (file) =>
    profileDataset(context, file, dataset.info.read),
  );
  throwIfCancelled(context.signal);
  context.workspace().datasets.setProfile(dataset, JSON.stringify(profile));
  return profile;
}

async function importAnew(
  context: CallContext,
  plan: ImportPlan,
  { files, partitions, locations }: LocatedData,
  sourceStamp: string,
): Promise<StoredDataset> {
  const { name, source, nameIsExact } = plan;
  const layout = await readLayout(files, plan.read, { context, partitions });
  layout.warnings.forEach(context.onWarning);
  const { columns } = layout;
  const read = readOptionsFor(context, plan, columns);
  // A choice for an unknown column fails now, rather than after all rows are read.
  chosenSpellings(columns, read);
  const path = context.workspace().newFilePath('datasets');
  const partial = partialPath(path);
  try {
    const { rows, rejectedRows, profile } = await flushWhile(partial, () =>
      storeAndProfile(context, layout, read, partial),
    );
    throwIfCancelled(context.signal);

    const { size: bytes } = await stat(partial);
    const importedAt = new Date().toISOString();
    const info: DatasetInfo = { name, source, read, rows, columns, rejectedRows, bytes, importedAt };
    return await holding(path, async () => {
      await moveIntoPlace(partial, path);
      return context
        .workspace()
        .datasets.add({ info, path, locations, sourceStamp }, JSON.stringify(profile), nameIsExact);
    });
  } catch (error) {
    await Promise.all([rm(partial, { force: true }), rm(path, { force: true })]);
    throw error;
  }
}

async function storeAndProfile(
  context: CallContext,
  layout: CsvLayout,
  read: ReadOptions,
  path: string,
): Promise<{ rows: number; rejectedRows: number; profile: Profile }> {
  const { rows, rejectedRows } = await writeDataset(context, layout, path);
  const profile = await withDatasetFile(path, (file) => {
    if (rows > 0) return profileDataset(context, file, read);
    const reasons = describeRejections(file, rejectedRows);
    throw new UserError(
      [
        `${layout.path} has a header and no rows.`,
        ...reasons,
        ...(rejectedRows > 0 ? [LAYOUT_HINT] : []),
      ].join('\n'),
    );
  });
  return { rows, rejectedRows, profile };
}
