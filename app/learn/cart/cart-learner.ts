import { UserError } from '../../common/errors.ts';
import { startPhase } from '../../common/progress.ts';
import { counted, formatCount } from '../../common/wording.ts';
import { collectJob } from '../../common/worker-pool.ts';
import { weighClasses } from '../class-weights.ts';
import { UNCALIBRATED } from '../forest/calibrate.ts';
import { treeLearner } from '../forest/forest-learner.ts';
import type { ForestSettings } from '../forest/probabilities.ts';
import type { Learner } from '../learner.ts';
import { growCartJob } from './grow-cart.ts';

/** ml-cart's time grows with the square of the rows. So many can take it a minute or more. */
const MOST_CART_ROWS = 5000;

/** Each node on the way down holds four copies of its rows, as doubles. This allows for some ten tables in all. */
const BYTES_PER_CELL = 10 * 4 * 8;

function refuseRows(rows: number): void {
  if (rows <= MOST_CART_ROWS) return;
  throw new UserError(
    `cart trains on ${counted(MOST_CART_ROWS, 'row')} at most, and there are ${formatCount(rows)}. Train on a ` +
      `sample (--sample ${MOST_CART_ROWS}), or use --learner tree, which grows one tree on any number of rows.`,
  );
}

export const cartLearner: Learner = {
  searchSpace: { maxDepth: [2, 3, 5, 8, 64] },
  refuseRows,

  async fit(context, data, options) {
    const { matrix, classCounts } = data;
    const { maxDepth } = options;
    refuseRows(matrix.rows);
    const advance = startPhase(context, 'Growing trees', 'trees', 1);
    const [{ tree, importance }] = await collectJob(context, growCartJob, data, [maxDepth ?? Infinity]);
    advance(1);
    const settings: ForestSettings = {
      ...UNCALIBRATED,
      priors: classCounts.map((count) => count / matrix.rows),
      classWeights: weighClasses(classCounts, options),
    };
    return { classifier: { learner: 'cart', settings, arrays: [tree] }, importance, settings: { maxDepth } };
  },

  estimateMemory: ({ rows, features }) => Math.min(rows, MOST_CART_ROWS) * features * BYTES_PER_CELL,
  isSound: (classifier, features, classes) =>
    classifier.arrays.length === 1 && treeLearner.isSound(classifier, features, classes),
  createScorer: treeLearner.createScorer,
};
