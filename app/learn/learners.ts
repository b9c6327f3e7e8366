import { bayesLearner } from './bayes/bayes-learner.ts';
import { boostingLearner } from './boosting/boosting-learner.ts';
import { cartLearner } from './cart/cart-learner.ts';
import { forestLearner, treeLearner } from './forest/forest-learner.ts';
import { kMeansLearner } from './k-means/k-means-learner.ts';
import type { Learner } from './learner.ts';
import { logisticLearner, passiveAggressiveLearner, sgdLearner } from './linear/linear-learners.ts';

export const LEARNERS: ReadonlyMap<string, Learner> = new Map([
  ['forest', forestLearner],
  ['tree', treeLearner],
  ['boosting', boostingLearner],
  ['cart', cartLearner],
  ['naive-bayes', bayesLearner],
  ['k-means', kMeansLearner],
  ['logistic', logisticLearner],
  ['sgd', sgdLearner],
  ['passive-aggressive', passiveAggressiveLearner],
]);
