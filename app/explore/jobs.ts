import { matrixRowJob, readVariableJob, targetStrengthJob } from './associations.ts';
import { chooseGroupsJob, crossCountJob } from './breakdown.ts';
import { frequentValuesJob } from './frequent-values.ts';
import { mapPointsJob } from './point-map.ts';
import { readCellsJob } from './row-page.ts';
import { countTimesJob } from './time-counts.ts';

export const exploreJobs = [
  frequentValuesJob,
  chooseGroupsJob,
  crossCountJob,
  countTimesJob,
  readVariableJob,
  targetStrengthJob,
  matrixRowJob,
  mapPointsJob,
  readCellsJob,
];
