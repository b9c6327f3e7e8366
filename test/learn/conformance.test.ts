/** What every learner must do. For one of them: `node --test --test-name-pattern='^NAME ' THIS_FILE`. */
import { describe } from 'node:test';
import { LEARNERS } from '../../app/learn/learners.ts';
import { checkFitting } from './conformance/fitting.ts';
import { checkIncrement } from './conformance/increment.ts';
import { checkTraining } from './conformance/training.ts';

const USUAL = {
  /** To keep the suite quick. */
  settings: {},
  /** On 45 classes that follow from a category and a number. */
  accuracy: 0.95,
  /** On 500 classes that follow from one large vocabulary. */
  wideAccuracy: 0.9,
  /** Whether the seed shows in what it learns. */
  drawsRows: true,
  rows: 4000,
  streets: 150,
};

/** Where a learner differs, and why. */
const DIFFERENCES = {
  forest: { settings: { trees: 20 } },
  // On a few clean rows, every seed can find the same cuts.
  tree: { drawsRows: false },
  // Its time grows with the square of the rows, and it cuts a category's codes as if they were numbers.
  // Nothing in it is random.
  cart: { drawsRows: false, rows: 500, streets: 15, accuracy: 0.85, refusesWide: /5,000 rows at most/ },
  // It grows trees for each class, and may say that there are too many.
  boosting: { settings: { trees: 30 }, refusesWide: /classes/ },
  // It takes no target: its classes are its clusters, so nothing that needs labels applies.
  'k-means': { clusters: true, settings: { k: 4 } },
};

for (const [name, learner] of LEARNERS) {
  const subject = { name, learner, ...USUAL, ...DIFFERENCES[name] };
  describe(name, () => {
    checkTraining(subject);
    checkFitting(subject);
    if (learner.increment) checkIncrement(subject);
  });
}
