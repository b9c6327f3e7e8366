/** What the `data` of a request stands for. A file comes before a name in the workspace. */
import { realpathSync } from 'node:fs';
import type { DataSource } from '../api/fields.ts';
import { UserError } from '../common/errors.ts';
import { isPattern } from '../ingest/find-files.ts';
import { readLayout } from '../ingest/header.ts';
import { layoutOptions } from '../ingest/read-options.ts';
import type { Profile } from '../profile/types.ts';
import { isRemote, withoutSecrets } from '../remote/location.ts';
import type { StoredDataset } from '../store/dataset-catalog.ts';
import { csvTable, type SplitTable, storedTable } from '../store/split-table.ts';
import type { CallContext } from './call-context.ts';
import { importFiles, profileAgain, withSpelling } from './import-file.ts';
import { type ImportChoices, planImport, planReimport } from './import-plan.ts';
import { locateData } from './locate-data.ts';
import { kindAt, notFound } from './look-up.ts';

export interface ResolvedTable extends SplitTable {
  /** The files that it is read from. */
  files: string[];
}

/** The data set with this name, or null if these are the places of files. */
export function namedDataset(context: CallContext, source: DataSource): StoredDataset | null {
  const [data, ...others] = [source].flat();
  const foreign = [data, ...others].find((place) => /^[a-z][a-z\d]+:\/\//i.test(place) && !isRemote(place));
  if (foreign)
    throw new UserError(`Riparian cannot fetch ${withoutSecrets(foreign)}. Download it, and give its path.`);
  if (others.length > 0 || isRemote(data) || kindAt(data) === 'file') return null;
  const datasets = context.hasWorkspace() ? context.workspace().datasets : null;
  const dataset = datasets?.named(data);
  if (dataset && kindAt(data) === 'folder') {
    // A folder gives its name to its data set, and may have changed since.
    if (realpathSync(data) === dataset.info.source) return null;
    context.onWarning(`"${data}" is read as the data set of that name. For the folder, write ./${data}.`);
  }
  if (dataset || kindAt(data) === 'folder' || isPattern(data)) return dataset ?? null;
  throw notFound('data set', data, datasets?.list().map(({ info }) => info.name) ?? []);
}

export async function resolveDataset(
  context: CallContext,
  source: DataSource,
  choices: ImportChoices = {},
): Promise<StoredDataset> {
  const dataset = namedDataset(context, source);
  if (!dataset) return importFiles(context, await planImport(context, [source].flat(), choices));
  const { name, read } = dataset.info;
  if (choices.name !== undefined && choices.name !== name) {
    throw new UserError(
      `"${name}" is already imported. Give the path of a file to import it as "${choices.name}".`,
    );
  }
  const plan = planReimport(context, dataset);
  return layoutOptions(plan.read) === layoutOptions(read)
    ? withSpelling(context, dataset, plan.read)
    : importFiles(context, plan);
}

export async function resolveProfile(context: CallContext, dataset: StoredDataset): Promise<Profile> {
  const profile = JSON.parse(context.workspace().datasets.profileJson(dataset.info.name)) as Profile;
  // The first release kept no spellings.
  return profile.columns.every((column) => 'clues' in column) ? profile : profileAgain(context, dataset);
}

/** For one pass over the rows, which reads files where they lie and changes no data set. */
export async function resolveTable(context: CallContext, source: DataSource): Promise<ResolvedTable> {
  const dataset = namedDataset(context, source);
  const { locations, read } = dataset
    ? planReimport(context, dataset)
    : await planImport(context, [source].flat());
  if (dataset && layoutOptions(read) === layoutOptions(dataset.info.read))
    return { ...storedTable(dataset.path), read, files: [dataset.path] };
  const { files, partitions } = await locateData(context, locations, read);
  // Row numbers are no harm to a model, and they can identify its predictions.
  const layout = await readLayout(files, read, { context, partitions, keepRowNumbers: true });
  layout.warnings.forEach(context.onWarning);
  return { ...csvTable(layout, context.onWarning), read, files };
}
