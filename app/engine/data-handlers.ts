import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { DataResults } from '../api/data.ts';
import { partialPath } from '../common/atomic-file.ts';
import { moveIntoPlace } from '../common/files.ts';
import { spellingWarnings } from '../profile/spelling-warnings.ts';
import { textWarnings } from '../profile/text-warnings.ts';
import { SAMPLE_TARGET, writeSampleTickets } from '../sample/sample-tickets.ts';
import { withDatasetFile } from '../store/dataset-file.ts';
import type { DatasetInfo } from '../store/types.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { previewImport } from './preview-import.ts';
import { resolveDataset, resolveProfile } from './resolve.ts';

async function importSample(
  context: CallContext,
  name: string,
  rows: number,
  seed: number,
): Promise<DatasetInfo> {
  const folder = join(context.workspace().directory, 'samples');
  const path = join(folder, `${name}.csv`);
  if (!existsSync(path)) {
    await mkdir(folder, { recursive: true });
    const partial = partialPath(path);
    try {
      await writeSampleTickets(partial, rows, seed);
      await moveIntoPlace(partial, path);
    } finally {
      await rm(partial, { force: true });
    }
  }
  return (await resolveDataset(context, path)).info;
}

export const dataHandlers: Handlers<keyof DataResults> = {
  previewImport,

  async importData({ data, name }, context) {
    const dataset = await resolveDataset(context, data, { name, startsAfresh: true });
    const { columns } = await resolveProfile(context, dataset);
    [...spellingWarnings(columns), ...columns.flatMap(textWarnings)].forEach(context.onWarning);
    return dataset.info;
  },

  createSample: async (_, context) => ({
    replay: await importSample(context, 'synthetic-tickets-live', 20_000, 2),
    train: await importSample(context, 'synthetic-tickets', 60_000, 1),
    target: SAMPLE_TARGET,
  }),

  listDatasets: (_, context) =>
    context
      .workspace()
      .datasets.list()
      .map(({ info }) => info),

  async profile({ data }, context) {
    const profile = await resolveProfile(context, await resolveDataset(context, data));
    spellingWarnings(profile.columns).forEach(context.onWarning);
    return profile;
  },

  async listRejectedRows({ data, offset, limit }, context) {
    const { path } = await resolveDataset({ ...context, onWarning: () => undefined }, data);
    return withDatasetFile(path, (file) => file.rejectedRows(offset, limit));
  },
};
