/** What the `data` of a request stands for. A file comes before a name in the workspace. */
import type { DataSource } from '../api/fields.ts';
import { UserError } from '../common/errors.ts';
import type { Profile } from '../profile/types.ts';
import { readLayout } from '../ingest/header.ts';
import type { StoredDataset } from '../store/dataset-catalog.ts';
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

export async function resolveProfile(context: CallContext, { info }: StoredDataset): Promise<Profile> {
  return JSON.parse(context.workspace().datasets.profileJson(info.name)) as Profile;
}

/** For one pass over the rows, which reads a file where it lies. */
export async function resolveTable(context: CallContext, source: DataSource): Promise<SplitTable> {
  const [data] = [source].flat();
  const dataset = namedDataset(context, data);
  if (dataset) return storedTable(dataset.path);
  const layout = await readLayout(data);
  layout.warnings.forEach(context.onWarning);
  return csvTable(layout);
}
