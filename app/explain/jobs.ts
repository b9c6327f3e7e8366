import { tallyChosenJob } from './check-rows.ts';
import { explainRowJob } from './explain-row.ts';
import { listRowsJob } from './list-rows.ts';
import { timeScoringJob } from './scoring-speed.ts';

export const explainJobs = [tallyChosenJob, explainRowJob, listRowsJob, timeScoringJob];
