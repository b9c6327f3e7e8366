/** What the `data` and `model` of a request stand for. A file comes before a name in the workspace. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { DataSource } from '../api/fields.ts';
import { checkWritable } from '../common/atomic-file.ts';
import { UserError } from '../common/errors.ts';
import { listNames } from '../common/wording.ts';
import type { Profile } from '../profile/types.ts';
import { readLayout } from '../ingest/header.ts';
import type { StoredDataset } from '../store/dataset-catalog.ts';
import { csvTable, type SplitTable, storedTable } from '../store/split-table.ts';
import type { CallContext } from './call-context.ts';
import { importFile } from './import-file.ts';

function kindAt(path: string): 'file' | 'folder' | null {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return null;
  }
}

function notFound(what: string, wanted: string, names: string[]): UserError {
  const known = names.length > 0 ? ` The workspace has ${listNames(names)}.` : '';
  return new UserError(`There is no file or ${what} named "${wanted}".${known}`);
}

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

export function resolveModelPath(context: CallContext, model: string): string {
  if (kindAt(model) === 'file') return model;
  const { models } = context.workspace();
  const path = models.named(model)?.path;
  if (path) return path;
  const names = models.list().map(({ name }) => name);
  throw notFound('model', model, names);
}

/** The full path of a file to write, which must not be one of the `inputs`. */
export async function resolveOutput(out: string, inputs: (DataSource | undefined)[]): Promise<string> {
  const identity = (path: string): string | null => {
    if (kindAt(path) !== 'file') return null;
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  };
  if (
    identity(out) !== null &&
    inputs.flat().some((input) => input !== undefined && identity(input) === identity(out))
  ) {
    throw new UserError(`${out} is an input of this job. Write to another file.`);
  }
  await checkWritable(out);
  return resolve(out);
}
