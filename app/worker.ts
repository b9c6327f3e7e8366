import { serveJobs } from './common/worker-job.ts';
import { encodeRowsJob } from './features/encode-rows.ts';
import { shuffleColumnJob } from './features/permutation.ts';
import { findCopyJob } from './findings/copies.ts';
import { inspectColumnJob } from './findings/inspect-column.ts';
import { explainJobs } from './explain/jobs.ts';
import { exploreJobs } from './explore/jobs.ts';
import { exportOnnxJob } from './export/onnx/export-job.ts';
import { findKeysJob } from './ingest/json-keys.ts';
import { countTermsJob } from './learn/bayes/count-rows.ts';
import { weighTermsJob } from './learn/bayes/weigh-terms.ts';
import { boostJob } from './learn/boosting/boost-job.ts';
import { chooseInputsJob } from './learn/boosting/inputs.ts';
import { growCartJob } from './learn/cart/grow-cart.ts';
import { growTreeJob } from './learn/forest/grow-job.ts';
import { assignRowsJob, clusterPassJob } from './learn/k-means/jobs.ts';
import { tryPenaltyJob } from './learn/linear/choose-penalty.ts';
import { fitLinearJob } from './learn/linear/fit-job.ts';
import { evaluateRowsJob } from './model/evaluate-matrix.ts';
import { evaluatePieceJob } from './model/evaluate-table.ts';
import { predictPieceJob } from './model/predict-table.ts';
import { summariseShareJob, surveyColumnJob } from './profile/column-jobs.ts';
import { countDistinctRowsJob } from './profile/count-rows.ts';
import { encodeChunkJob } from './recipe/encode-dataset.ts';
import { examineColumnJob } from './recipe/examine-column.ts';
import { chooseLevelsJob } from './recipe/fit-recipe.ts';
import { explainVarianceJob } from './recipe/selection/pca.ts';
import { measureColumnJob } from './recipe/selection/rank-columns.ts';
import { fitStepJob } from './recipe/steps/run-steps.ts';
import { encodeBlockJob } from './store/write-dataset.ts';

serveJobs([
  findKeysJob,
  encodeBlockJob,
  surveyColumnJob,
  summariseShareJob,
  countDistinctRowsJob,
  fitStepJob,
  examineColumnJob,
  measureColumnJob,
  explainVarianceJob,
  shuffleColumnJob,
  encodeRowsJob,
  chooseLevelsJob,
  encodeChunkJob,
  inspectColumnJob,
  findCopyJob,
  ...exploreJobs,
  growTreeJob,
  tryPenaltyJob,
  fitLinearJob,
  chooseInputsJob,
  boostJob,
  growCartJob,
  countTermsJob,
  weighTermsJob,
  clusterPassJob,
  assignRowsJob,
  evaluateRowsJob,
  evaluatePieceJob,
  predictPieceJob,
  ...explainJobs,
  exportOnnxJob,
]);
