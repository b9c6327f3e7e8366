import type { ExploreResults } from '../api/explore.ts';
import type { DataSource } from '../api/fields.ts';
import { range } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { counted } from '../common/wording.ts';
import { collectJob } from '../common/worker-pool.ts';
import { associationMatrix } from '../explore/associations.ts';
import { breakDown } from '../explore/breakdown.ts';
import { placeColumn } from '../explore/columns.ts';
import { findCoordinates } from '../explore/coordinates.ts';
import { frequentValues } from '../explore/frequent-values.ts';
import { mapPointsJob } from '../explore/point-map.ts';
import { readCellsJob } from '../explore/row-page.ts';
import { countTimes } from '../explore/time-counts.ts';
import type { Profile } from '../profile/types.ts';
import { type DatasetFile, withDatasetFile } from '../store/dataset-file.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { resolveDataset, resolveProfile } from './resolve.ts';

async function explore<T>(
  context: CallContext,
  data: DataSource,
  use: (file: DatasetFile, profile: Profile) => Promise<T>,
): Promise<T> {
  const dataset = await resolveDataset(context, data);
  const profile = await resolveProfile(context, dataset);
  return withDatasetFile(dataset.path, (file) => use(file, profile));
}

export const exploreHandlers: Handlers<keyof ExploreResults> = {
  listValues: ({ data, column, limit }, context) =>
    explore(context, data, (file, profile) =>
      frequentValues(context, file, placeColumn(profile, column), limit),
    ),

  breakDownTarget: ({ data, target, column, classes }, context) =>
    explore(context, data, (file, profile) =>
      breakDown(context, file, placeColumn(profile, target), placeColumn(profile, column), classes),
    ),

  countTimes: ({ data, column }, context) =>
    explore(context, data, (file, profile) => countTimes(context, file, placeColumn(profile, column))),

  associateColumns: ({ data, target }, context) =>
    explore(context, data, (file, profile) =>
      associationMatrix(context, file, profile, target ? placeColumn(profile, target) : undefined),
    ),

  mapPoints: ({ data, pair, colourBy }, context) =>
    explore(context, data, async ({ path }, profile) => {
      const pairs = findCoordinates(profile);
      if (pairs.length === 0) return null;
      if (pair >= pairs.length)
        throw new UserError(`The data set has only ${counted(pairs.length, 'pair')} of coordinates.`);
      const request = {
        latitude: placeColumn(profile, pairs[pair].latitude),
        longitude: placeColumn(profile, pairs[pair].longitude),
        clusters: typeof colourBy === 'number' ? colourBy : undefined,
        colourBy: typeof colourBy === 'string' ? placeColumn(profile, colourBy) : undefined,
      };
      const [map] = await collectJob(context, mapPointsJob, { path }, [request]);
      return { ...map, pairs };
    }),

  async listRows({ data, offset, limit, firstColumn, columnLimit }, context) {
    const { path, info } = await resolveDataset(context, data);
    const columns = range(info.columns.length).slice(firstColumn, firstColumn + columnLimit);
    const cells = await collectJob(
      context,
      readCellsJob,
      { path, start: offset, end: offset + limit },
      columns,
    );
    const rows = (cells[0] ?? []).map((_, row) => cells.map((column) => column[row]));
    return { offset, firstColumn, rows };
  },
};
