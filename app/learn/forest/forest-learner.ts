import { range, sum } from '../../common/arrays.ts';
import { UserError } from '../../common/errors.ts';
import { counted } from '../../common/wording.ts';
import type { FeatureMatrix } from '../../recipe/feature-matrix.ts';
import { startPhase } from '../../common/progress.ts';
import { collectJob } from '../../common/worker-pool.ts';
import { spreadSample } from '../../profile/row-sample.ts';
import { weighClasses } from '../class-weights.ts';
import type { Classifier, Fit, Learner, LearnerOptions, TrainingSet } from '../learner.ts';
import { isSoundTree } from '../trees/tree.ts';
import { chooseBagging, mostRowsPerTree } from './bagging.ts';
import { calibrate } from './calibrate.ts';
import { ForestScorer } from './forest-scorer.ts';
import { type GrownTree, growTreeJob } from './grow-job.ts';
import type { ForestSettings } from './probabilities.ts';
import { DEFAULT_TREES, FEATURES_PER_ROOT, MANY_ROWS } from './tuning.ts';

/** Enough to fit the two numbers of a calibration. */
export const CHECK_ROWS = 10_000;

/** What a tree's row takes beside its features: its class, a fetched code, and its place in three lists. */
const BYTES_PER_TREE_ROW = 16;
/** The size of a grown tree on noisy data, which is the worst case. */
const TREE_BYTES = { perRow: 10, most: 1.5e6 };

/** A tree's rows lie in one buffer, which in Electron cannot reach 2 GiB. */
const MOST_CODES_PER_TREE = 1e9;

interface Variant {
  searchSpace: Learner['searchSpace'];
  trees(options: LearnerOptions): number;
  featuresPerNode(features: number, rows: number): number;
}

function createLearner(name: string, variant: Variant): Learner {
  return {
    searchSpace: variant.searchSpace,

    async fit(context, data, options) {
      const { matrix, features } = data;
      const trees = variant.trees(options);
      refuseOversizedTrees(matrix, trees);
      const advance = startPhase(context, 'Growing trees', 'trees', trees);
      const setup = {
        data,
        seed: options.seed,
        bagging: chooseBagging(matrix.rows, trees),
        rules: {
          maxDepth: options.maxDepth ?? Infinity,
          featuresPerNode: variant.featuresPerNode(features.length, matrix.rows),
        },
        checkRows: spreadSample(matrix.rows, CHECK_ROWS, options.seed),
      };
      const grown = await collectJob(context, growTreeJob, setup, range(trees), () => advance(1));

      const checkClasses = Uint16Array.from(setup.checkRows, (row) => matrix.classes[row]);
      return assembleForest(name, grown, checkClasses, data, options);
    },

    estimateMemory({ rows, features, threads }, options) {
      const trees = variant.trees(options);
      const treeRows = mostRowsPerTree(rows, chooseBagging(rows, trees));
      const growing = Math.min(threads, trees) * treeRows * (2 * features + BYTES_PER_TREE_ROW);
      // Each thread that scores has a copy of the trees.
      const grown = (1 + threads) * trees * Math.min(treeRows * TREE_BYTES.perRow, TREE_BYTES.most);
      return growing + grown + trees * 4 * Math.min(rows, CHECK_ROWS);
    },

    isSound({ settings, arrays }, features, classes) {
      return (
        areSoundSettings(settings, classes) &&
        arrays.length > 0 &&
        arrays.every((tree) => isSoundTree(tree, features.length, classes))
      );
    },

    createScorer(classifier, features) {
      const { arrays, settings } = classifier as Classifier<ForestSettings>;
      return new ForestScorer(arrays, settings, features.length);
    },
  };
}

/** Makes a calibrated forest of trees, wherever they grew. */
export function assembleForest(
  learner: string,
  grown: GrownTree[],
  checkClasses: Uint16Array,
  { features, classCounts }: Omit<TrainingSet, 'matrix'>,
  options: LearnerOptions,
): Fit {
  const rows = sum(classCounts);
  const priors = classCounts.map((count) => count / rows);
  const settings: ForestSettings = {
    ...calibrate(grown, checkClasses, priors),
    priors,
    classWeights: weighClasses(classCounts, options),
  };
  return {
    classifier: { learner, settings, arrays: grown.map(({ tree }) => tree) },
    importance: features.map((_, feature) => sum(grown.map(({ importance }) => importance[feature]))),
    settings: { trees: grown.length, maxDepth: options.maxDepth },
  };
}

export function forestFeaturesPerNode(features: number, rows: number): number {
  return Math.ceil(FEATURES_PER_ROOT[rows < MANY_ROWS ? 'fewRows' : 'manyRows'] * Math.sqrt(features));
}

function refuseOversizedTrees({ rows, stride }: FeatureMatrix, trees: number): void {
  const mostRows = Math.floor(MOST_CODES_PER_TREE / stride);
  if (mostRowsPerTree(rows, chooseBagging(rows, trees)) <= mostRows) return;
  throw new UserError(
    `With these columns one tree can grow on ${counted(mostRows, 'row')} at most. Grow a forest of more trees, ` +
      'use fewer columns, or train on a sample.',
  );
}

function areSoundSettings(settings: unknown, classes: number): boolean {
  const { power, priorShare, priors, classWeights } = (settings ?? {}) as Partial<ForestSettings>;
  const isPositive = (value: unknown): boolean => typeof value === 'number' && value > 0;
  const isByClass = (values: unknown): boolean =>
    Array.isArray(values) && values.length === classes && values.every(isPositive);
  return isPositive(power) && isPositive(priorShare) && isByClass(priors) && isByClass(classWeights);
}

export const forestLearner = createLearner('forest', {
  searchSpace: { trees: [50, 200], maxDepth: [8, 16, 64] },
  trees: ({ trees }) => trees ?? DEFAULT_TREES,
  featuresPerNode: forestFeaturesPerNode,
});

export const treeLearner = createLearner('tree', {
  searchSpace: { maxDepth: [3, 5, 8, 12, 20, 64] },
  trees: () => 1,
  featuresPerNode: (features) => features,
});
