/** The part of the API that looks into a data set. */
import { z } from 'zod';
import { MOST_COLOURS } from '../explore/thresholds.ts';
import type { AssociationMatrix, Breakdown, PointMap, RowPage, TimeCounts } from '../explore/types.ts';
import type { ValueCount } from '../profile/types.ts';
import { count, data, position, read, text, threads } from './fields.ts';

const source = { data, read, threads };

export const exploreSchemas = {
  listValues: z.strictObject({ ...source, column: text, limit: count.max(10_000).default(1000) }),
  breakDownTarget: z.strictObject({
    ...source,
    target: text,
    column: text,
    /** Those to tell apart. The default is the largest. */
    classes: z.array(text).min(1).max(MOST_COLOURS).optional(),
  }),
  countTimes: z.strictObject({ ...source, column: text }),
  associateColumns: z.strictObject({ ...source, target: text.optional() }),
  mapPoints: z.strictObject({
    ...source,
    /** Which of the data set's pairs of coordinates. */
    pair: position.default(0),
    /** A column, or a number of clusters. */
    colourBy: z.union([text, count.max(MOST_COLOURS)]).optional(),
  }),
  listRows: z.strictObject({
    ...source,
    offset: position.default(0),
    limit: count.max(1000).default(100),
    firstColumn: position.default(0),
    columnLimit: count.max(200).default(200),
  }),
};

export interface ExploreResults {
  /** Exact, most frequent first, and without the missing values. At most 20 of a large near-unique column. */
  listValues: ValueCount[];
  breakDownTarget: Breakdown;
  countTimes: TimeCounts;
  associateColumns: AssociationMatrix;
  /** Null if the data set has no coordinates. */
  mapPoints: PointMap | null;
  listRows: RowPage;
}
