import { mergeReadOptions, type ReadOptions } from '../ingest/read-options.ts';
import type { StoredDataset } from '../store/dataset-catalog.ts';
import type { CallContext } from './call-context.ts';
import { defaultName, describeSource } from './locate-data.ts';

/** What an import is to be. */
export interface ImportPlan {
  locations: string[];
  source: string;
  name: string;
  /** Otherwise it may get a number. */
  nameIsExact: boolean;
  read: ReadOptions;
  /** Imports of the same source that this one may reuse or replace, newest first. */
  earlier: StoredDataset[];
}

export interface ImportChoices {
  name?: string;
  /** The request's options, if it has any, replace the remembered ones rather than add to them. */
  startsAfresh?: boolean;
}

export async function planImport(
  context: CallContext,
  locations: string[],
  { name, startsAfresh = false }: ImportChoices = {},
): Promise<ImportPlan> {
  const source = await describeSource(locations);
  const all = context.hasWorkspace() ? context.workspace().datasets.importedFrom(source) : [];
  const earlier = all.filter(({ info }) => info.name === (name ?? info.name));
  const given = mergeReadOptions({}, context.read);
  const isAlsoName = earlier.some(({ info }) => info.name === locations[0]);
  const remembered =
    startsAfresh && !isAlsoName && Object.keys(given).length > 0 ? {} : (earlier[0] ?? all[0])?.info.read;
  return {
    ...{ locations, source, earlier, nameIsExact: name !== undefined },
    name: name ?? earlier[0]?.info.name ?? defaultName(locations),
    read: mergeReadOptions(remembered ?? {}, given),
  };
}

export function planReimport(context: CallContext, dataset: StoredDataset): ImportPlan {
  const { name, source, read } = dataset.info;
  return {
    ...{ name, source, locations: dataset.locations, earlier: [dataset], nameIsExact: true },
    read: mergeReadOptions(read, context.read),
  };
}

/** The plan's options, less remembered choices for columns that are no more. */
export function readOptionsFor(context: CallContext, { read }: ImportPlan, columns: string[]): ReadOptions {
  const wanted = new Set([...columns, ...(context.read.columns ?? []).map(({ name }) => name)]);
  return mergeReadOptions({}, { ...read, columns: read.columns?.filter(({ name }) => wanted.has(name)) });
}
