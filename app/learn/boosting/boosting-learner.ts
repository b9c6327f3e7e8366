import { range, sharedArray, sum } from '../../common/arrays.ts';
import { UserError } from '../../common/errors.ts';
import { startPhase } from '../../common/progress.ts';
import { counted } from '../../common/wording.ts';
import { collectJob, type WorkContext } from '../../common/worker-pool.ts';
import { weighClasses } from '../class-weights.ts';
import type { Classifier, Learner } from '../learner.ts';
import { CELL_BYTES, histogramBytes, TREE_WORDS_PER_LEAF } from './binned-rows.ts';
import { boostJob, type BoostSetup, type Run, type RunResult, WHOLE_RUN } from './boost-job.ts';
import { type Booster, boosterCount, type BoostingSettings } from './boosters.ts';
import { BoostingScorer } from './boosting-scorer.ts';
import { chooseInputsJob, type Input, MOST_BINS } from './inputs.ts';
import { mostRunRows } from './run-rows.ts';
import { areSoundBoosters, storeBoosters } from './store-boosters.ts';
import {
  DEFAULTS,
  LEAST_RUNS_IN_ALL,
  MOST_CLASSES,
  MOST_HISTOGRAM_BYTES,
  MOST_RUNS,
  MOST_TREE_ROWS,
  PAIRS,
  ROWS_OF_ALL_RUNS,
  USUAL_ROUNDS,
} from './tuning.ts';

const PROGRESS_EVERY_MS = 200;

/** A category gives up to three inputs and a number one. */
const INPUTS_PER_FEATURE = 2;
/** What a run's row takes beside its bins: its odds and gradient, and its number and side until they are collected. */
const BYTES_PER_RUN_ROW = 27;
/** A level's counts by fold, while it is rated. */
const BYTES_PER_LEVEL = 64;
/** Few categories have all the levels that they may. */
const USUAL_LEVELS = 16_000;

function runsPerClass(rows: number, boosters: number): number {
  const affordable = Math.min(MOST_RUNS, Math.floor(ROWS_OF_ALL_RUNS / (rows * boosters)));
  // An even number of runs of a single booster keeps two threads busy to the end.
  return boosters > 1 ? Math.max(1, affordable) : Math.max(LEAST_RUNS_IN_ALL, affordable & ~1);
}

function refuseManyClasses(classes: number): void {
  if (classes <= MOST_CLASSES) return;
  throw new UserError(
    `Boosting grows separate trees for each class, so it takes ${MOST_CLASSES} classes at most, and the target ` +
      `has ${counted(classes, 'value')}. Use the forest, whose trees serve all classes at once, or merge the rare classes.`,
  );
}

function refuseOversizedTrees(inputs: Input[], leaves: number): void {
  const mostLeaves = Math.floor(MOST_HISTOGRAM_BYTES / histogramBytes(inputs));
  if (leaves <= mostLeaves) return;
  throw new UserError(
    `With these columns the most leaves that a boosted tree can have is ${mostLeaves}. Ask for fewer leaves, or use fewer columns.`,
  );
}

async function runAll(context: WorkContext, setup: BoostSetup, runs: Run[]): Promise<RunResult[]> {
  const advance = startPhase(context, 'Boosting trees', 'steps', WHOLE_RUN * runs.length);
  let reported = 0;
  function report(): void {
    const done = sum(setup.progress);
    advance(done - reported);
    reported = done;
  }
  const timer = setInterval(report, PROGRESS_EVERY_MS);
  return collectJob(context, boostJob, setup, runs, report).finally(() => clearInterval(timer));
}

/** The runs of a class differ only in their trees. */
function joinRuns(runs: RunResult[], inputs: Input[]): Booster {
  const [{ bias, rateTables }] = runs;
  const tables = inputs.map(({ binning }, input) => binning?.table ?? rateTables[input]!);
  return { bias, tables, trees: runs.flatMap(({ trees }) => trees) };
}

export const boostingLearner: Learner = {
  searchSpace: {
    leaves: [8, 31, 127],
    learningRate: [0.05, 0.1],
    penalty: [1, 10],
    trees: [DEFAULTS.trees],
    maxDepth: [64],
  },

  async fit(context, data, options) {
    const { matrix, features, classCounts } = data;
    const {
      leaves = DEFAULTS.leaves,
      learningRate = DEFAULTS.learningRate,
      penalty = DEFAULTS.penalty,
    } = options;
    const { seed, trees = DEFAULTS.trees, maxDepth } = options;
    refuseManyClasses(classCounts.length);
    const [inputs] = await collectJob(context, chooseInputsJob, null, [data]);
    refuseOversizedTrees(inputs, leaves);

    const count = boosterCount(classCounts.length);
    const perClass = runsPerClass(matrix.rows, count);
    const firstLabel = classCounts.length - count;
    const runs = range(count * perClass).map((number) => ({
      number,
      label: firstLabel + Math.floor(number / perClass),
    }));
    const rules = { leaves, learningRate, penalty, maxDepth: maxDepth ?? Infinity, runs: perClass };
    const progress = sharedArray(Int32Array, runs.length);
    const results = await runAll(context, { data, inputs, rules, mostRounds: trees, seed, progress }, runs);

    const boosters = range(count).map((index) =>
      joinRuns(results.slice(index * perClass, (index + 1) * perClass), inputs),
    );
    return {
      classifier: storeBoosters(
        boosters,
        inputs.map(({ source }) => source),
        weighClasses(classCounts, options),
      ),
      importance: features.map((_, feature) => sum(results.map(({ importance }) => importance[feature]))),
      settings: { trees, maxDepth, leaves, learningRate, penalty },
    };
  },

  estimateMemory({ rows, features, classes, threads }, { leaves = DEFAULTS.leaves, trees = DEFAULTS.trees }) {
    // This is asked before the rows are encoded, which is the time to refuse.
    refuseManyClasses(classes);
    const inputs = INPUTS_PER_FEATURE * features;
    const pairKeys =
      classes > PAIRS.mostClasses ? 0 : PAIRS.most * Math.min(PAIRS.mostKeys, 2 * PAIRS.keysPerRow * rows);
    const levels = features * Math.min(rows, USUAL_LEVELS) + pairKeys;
    const runs = boosterCount(classes) * runsPerClass(rows, boosterCount(classes));
    const running =
      mostRunRows(rows, inputs) * (2 * inputs + BYTES_PER_RUN_ROW) +
      Math.min(rows, MOST_TREE_ROWS) * (inputs + 2 * CELL_BYTES) +
      Math.min(MOST_HISTOGRAM_BYTES, leaves * features * MOST_BINS * CELL_BYTES) +
      levels * BYTES_PER_LEVEL;
    // Trees take well under half of the room that they may. Each thread that scores has a copy of them.
    const grown =
      runs *
      (2 * levels +
        (2 + threads) * Math.min(trees, 2 * USUAL_ROUNDS) * Math.min(leaves, rows) * 2 * TREE_WORDS_PER_LEAF);
    return Math.min(threads, runs) * running + grown;
  },

  isSound: areSoundBoosters,

  createScorer: (classifier, features) =>
    new BoostingScorer(classifier as Classifier<BoostingSettings>, features.length),
};
