import { realpath, rename, rm, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { partialPath } from '../common/atomic-file.ts';
import { throwIfCancelled, UserError } from '../common/errors.ts';
import { type CsvLayout, readLayout } from '../ingest/header.ts';
import { REJECTIONS_NAMED, RejectionSummary } from '../ingest/rejection-summary.ts';
import { profileDataset } from '../profile/profile-dataset.ts';
import type { Profile } from '../profile/types.ts';
import { flushWhile } from '../store/background-flush.ts';
import type { StoredDataset } from '../store/dataset-catalog.ts';
import { type DatasetFile, withDatasetFile } from '../store/dataset-file.ts';
import { writeDataset } from '../store/write-dataset.ts';
import type { CallContext } from './call-context.ts';

/** The change time moves with every write, even one that sets the modification time back. */
async function stampOf(path: string): Promise<string> {
  const { size, mtimeNs, ctimeNs } = await stat(path, { bigint: true });
  return `${size}:${mtimeNs}:${ctimeNs}`;
}

function defaultName(path: string): string {
  return basename(path).replace(/(?<=.)(\.(csv|tsv|txt))?(\.gz)?$/i, '');
}

function describeRejections(file: DatasetFile, count: number): string[] {
  const summary = new RejectionSummary();
  summary.add(file.rejectedRows(0, REJECTIONS_NAMED), count);
  return summary.warnings();
}

/** Imports and profiles a file, unless the workspace already has it as it is now. */
export async function importFile(context: CallContext, path: string, name?: string): Promise<StoredDataset> {
  const { datasets } = context.workspace();
  const source = await realpath(path);
  const stamp = await stampOf(source);
  if (name !== undefined) datasets.checkNameIsFor(name, source);
  const earlier = datasets.importedFrom(source).filter(({ info }) => info.name === (name ?? info.name));
  const dataset =
    earlier.find(({ sourceStamp }) => sourceStamp === stamp) ??
    (await importAnew(
      context,
      source,
      stamp,
      name ?? earlier[0]?.info.name ?? defaultName(path),
      name !== undefined,
    ));

  const { rejectedRows } = dataset.info;
  if (rejectedRows > 0) {
    (await withDatasetFile(dataset.path, (file) => describeRejections(file, rejectedRows))).forEach(
      context.onWarning,
    );
  }
  return dataset;
}

async function importAnew(
  context: CallContext,
  source: string,
  sourceStamp: string,
  name: string,
  nameIsExact: boolean,
): Promise<StoredDataset> {
  const layout = await readLayout(source);
  layout.warnings.forEach(context.onWarning);
  const path = context.workspace().newFilePath('datasets');
  const partial = partialPath(path);
  try {
    const { rows, rejectedRows, profile } = await flushWhile(partial, () =>
      storeAndProfile(context, layout, partial),
    );
    throwIfCancelled(context.signal);

    const { size: bytes } = await stat(partial);
    await rename(partial, path);
    const importedAt = new Date().toISOString();
    const info = {
      name,
      source,
      read: context.read,
      rows,
      columns: layout.columns,
      rejectedRows,
      bytes,
      importedAt,
    };
    return context
      .workspace()
      .datasets.add({ info, path, locations: [source], sourceStamp }, JSON.stringify(profile), nameIsExact);
  } catch (error) {
    await Promise.all([rm(partial, { force: true }), rm(path, { force: true })]);
    throw error;
  }
}

async function storeAndProfile(
  context: CallContext,
  layout: CsvLayout,
  path: string,
): Promise<{ rows: number; rejectedRows: number; profile: Profile }> {
  const { rows, rejectedRows } = await writeDataset(context, layout, path);
  const profile = await withDatasetFile(path, (file) => {
    if (rows > 0) return profileDataset(context, file);
    const reasons = describeRejections(file, rejectedRows);
    throw new UserError([`${layout.path} has a header and no rows.`, ...reasons].join('\n'));
  });
  return { rows, rejectedRows, profile };
}
