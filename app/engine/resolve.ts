/** What the `data` of a request stands for. A file comes before a name in the workspace. */
import type { DataSource } from '../api/fields.ts';
import { UserError } from '../common/errors.ts';
import { profileDataset } from '../profile/profile-dataset.ts';
import type { Profile } from '../profile/types.ts';
import { readLayout } from '../ingest/header.ts';
import type { StoredDataset } from '../store/dataset-catalog.ts';
import { withDatasetFile } from '../store/dataset-file.ts';
import { csvTable, type SplitTable, storedTable } from '../store/split-table.ts';
import type { CallContext } from './call-context.ts';
import { importFile } from './import-file.ts';
import { kindAt, notFound } from './look-up.ts';

/** The data set with this name, or null if it is a path. */
export function namedDataset(context: CallContext, data: string): StoredDataset | null {
  if (kindAt(data) === 'file') return null;
  if (/^[a-z]{2,}:\/\//i.test(data))
    throw new UserError(`Riparian cannot fetch ${data}. Download it, and give its path.`);
  const { datasets } = context.workspace();
  const dataset = datasets.named(data);
  if (dataset || kindAt(data) === 'folder') return dataset ?? null;
  const names = datasets.list().map(({ info }) => info.name);
  throw notFound('data set', data, names);
}

export async function resolveDataset(context: CallContext, source: DataSource): Promise<StoredDataset> {
  const [data] = [source].flat();
  return namedDataset(context, data) ?? importFile(context, data);
}

/** A profile from the first release says nothing of spellings, so it is made again, once. */
export async function resolveProfile(context: CallContext, dataset: StoredDataset): Promise<Profile> {
  const { datasets } = context.workspace();
  const stored = JSON.parse(datasets.profileJson(dataset.info.name)) as Profile;
  if (stored.columns.every((column) => 'clues' in column)) return stored;
  const profile = await withDatasetFile(dataset.path, (file) =>
    profileDataset(context, file, dataset.info.read),
  );
  datasets.setProfile(dataset, JSON.stringify(profile));
  return profile;
}

/** For one pass over the rows, which reads a file where it lies. */
export async function resolveTable(context: CallContext, source: DataSource): Promise<SplitTable> {
  const [data] = [source].flat();
  const dataset = namedDataset(context, data);
  if (dataset) return { ...storedTable(dataset.path), read: { ...dataset.info.read, ...context.read } };
  const layout = await readLayout(data);
  layout.warnings.forEach(context.onWarning);
  return { ...csvTable(layout), read: context.read };
}
