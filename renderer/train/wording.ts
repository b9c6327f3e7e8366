import type { TrainingChoices } from '../../app/api/training.ts';
import type { SettingName } from '../../app/learn/settings.ts';
import type { MetricName } from '../../app/model/trial.ts';

export type LearnerName = TrainingChoices['learner'];

/** In the order in which they are offered. */
export const LEARNERS: Record<LearnerName, { title: string; use: string }> = {
  auto: { title: 'Auto', use: 'When in doubt: it compares the classifiers, and keeps the best.' },
  forest: {
    title: 'Random forest',
    use: 'A strong start on any table, and with many classes or categories.',
  },
  boosting: {
    title: 'Gradient boosting',
    use: 'Often the most accurate with a few classes. Slow with many.',
  },
  logistic: {
    title: 'Logistic regression',
    use: 'Small and quick, where columns add up and do not interact.',
  },
  'naive-bayes': { title: 'Naive Bayes', use: 'The quickest baseline. It can also learn from a stream.' },
  tree: { title: 'Single tree', use: 'Rules that you can read, at some cost in accuracy.' },
  cart: { title: 'CART', use: 'The classic tree of ml-cart, as a reference on small tables.' },
  sgd: { title: 'SGD', use: 'A linear model that can go on learning from a stream.' },
  'passive-aggressive': {
    title: 'Passive-aggressive',
    use: 'A linear model for streams that learns from its mistakes.',
  },
  'k-means': {
    title: 'k-means clusters',
    use: 'Finds groups of similar rows. It needs no column to predict.',
  },
};

/** A model file may name a learner that the Train screen does not offer. */
export const learnerTitle = (name: string): string => LEARNERS[name as LearnerName]?.title ?? name;

export const SETTING_TITLES: Record<SettingName, string> = {
  trees: 'Trees',
  maxDepth: 'Maximum depth',
  leaves: 'Leaves',
  learningRate: 'Learning rate',
  penalty: 'Penalty',
  l1Ratio: 'L1 ratio',
  epochs: 'Passes',
  aggressiveness: 'Aggressiveness',
  smoothing: 'Smoothing',
  k: 'Clusters',
};

export const METRIC_TITLES: Record<MetricName, string> = {
  accuracy: 'Accuracy',
  weightedF1: 'Weighted F1',
  macroF1: 'Macro F1',
  logLoss: 'Log loss',
  auc: 'AUC',
};
