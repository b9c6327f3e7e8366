import type { WorkerJob } from '../common/worker-job.ts';
import type { CoordinatePair } from '../explore/types.ts';
import type { ColumnProfile } from '../profile/types.ts';
import { DatasetFile } from '../store/dataset-file.ts';
import { type ColumnPattern, patternOf } from './copies.ts';
import { findMalformed } from './malformed.ts';
import { type Axis, findOutliers, type Outliers } from './outlying-coordinates.ts';
import { findPlaceholders } from './placeholders.ts';
import { SampledColumn } from './sampled-column.ts';
import type { Finding } from './types.ts';

const AXES: Axis[] = ['latitude', 'longitude'];

interface Setup {
  path: string;
  /** The sample. */
  rows: Int32Array;
  /** The positions in it on which columns are compared. */
  order: Int32Array;
  coordinates: CoordinatePair[];
}

export interface Inspection {
  profile: ColumnProfile;
  findings: Finding[];
  outliers: Outliers | null;
  pattern: ColumnPattern;
  /** The pattern is not of all rows. */
  sampled: boolean;
}

/** Runs the checks that need a column's values. */
export const inspectColumnJob: WorkerJob<Setup, ColumnProfile, Inspection> = {
  name: 'inspect-column',
  start({ path, rows, order, coordinates }, checkpoint) {
    const file = new DatasetFile(path);
    return {
      run(profile) {
        const column = new SampledColumn(file, profile, rows, checkpoint);
        const axis = AXES.find((axis) => coordinates.some((pair) => pair[axis] === profile.name));
        const outliers = axis ? findOutliers(column, axis) : null;
        const findings = [...findMalformed(column), ...(outliers ? [] : findPlaceholders(column))];
        return {
          profile,
          findings,
          outliers,
          pattern: patternOf(column, order),
          sampled: rows.length < file.rows,
        };
      },
      close: () => file.close(),
    };
  },
};
