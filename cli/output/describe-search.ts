import { counted } from '../../app/common/wording.ts';
import { flagOf } from '../../app/learn/setting-names.ts';
import type { Candidate, MetricName, Search, Trial } from '../../app/model/trial.ts';
import { formatTable, left, right } from './table.ts';
import { formatScore } from './text.ts';

const METRIC_WORDS: Record<MetricName, string> = {
  accuracy: 'accuracy',
  weightedF1: 'weighted F1',
  macroF1: 'macro F1',
  logLoss: 'log loss',
  auc: 'AUC',
};

/** As the flags that train it. */
function describeSettings({ settings, classWeights }: Candidate): string {
  const given = Object.entries(classWeights === 'none' ? settings : { ...settings, classWeights });
  return given.map(([name, value]) => `${flagOf(name)} ${value}`).join(' ') || 'defaults';
}

export function describeSearch({ validation: { metric, folds, rows }, trials, best }: Search): string {
  const table = formatTable<Trial>(trials, [
    right('Trial', ({ number }) => String(number)),
    left('Learner', ({ learner }) => learner),
    left('Settings', describeSettings),
    right('Mean', ({ mean }) => formatScore(mean)),
    right('Spread', ({ spread }) => formatScore(spread)),
    left('', ({ number, skipped }) => skipped ?? (number === best.number ? 'Best' : '')),
  ]);
  return `Compared by ${METRIC_WORDS[metric]}, in ${counted(folds, 'fold')} of ${counted(rows, 'training row')}:\n\n${table}`;
}
