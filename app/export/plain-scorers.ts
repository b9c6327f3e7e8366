/** Each learner's scorer that needs neither Node nor the kernel, and so runs wherever JavaScript does. */
import { fromClassifier } from '../learn/bayes/bayes-model.ts';
import { BayesScorer } from '../learn/bayes/bayes-scorer.ts';
import type { BoostingSettings } from '../learn/boosting/boosters.ts';
import { PlainBoostingScorer } from '../learn/boosting/plain-scorer.ts';
import { PlainScorer } from '../learn/forest/plain-scorer.ts';
import type { ForestSettings } from '../learn/forest/probabilities.ts';
import { clusterScorer } from '../learn/k-means/cluster-scorer.ts';
import { readClusters } from '../learn/k-means/clusters.ts';
import type { Classifier, Learner } from '../learn/learner.ts';
import { readLinearModel } from '../learn/linear/linear-model.ts';
import { LinearScorer } from '../learn/linear/linear-scorer.ts';

type CreateScorer = Learner['createScorer'];

const forest: CreateScorer = ({ arrays, settings }, features) =>
  new PlainScorer(arrays, settings as ForestSettings, features.length);

const boosting: CreateScorer = (classifier, features) =>
  new PlainBoostingScorer(classifier as Classifier<BoostingSettings>, features.length);

const bayes: CreateScorer = (classifier, features, classes) =>
  new BayesScorer(fromClassifier(classifier), features.length, classes);

const linear: CreateScorer = (classifier, features) =>
  new LinearScorer(readLinearModel(classifier), features.length);

export const PLAIN_SCORERS: Record<string, CreateScorer> = {
  forest,
  tree: forest,
  cart: forest,
  boosting,
  'naive-bayes': bayes,
  'k-means': (classifier, features) => clusterScorer(readClusters(classifier), features),
  logistic: linear,
  sgd: linear,
  'passive-aggressive': linear,
};
