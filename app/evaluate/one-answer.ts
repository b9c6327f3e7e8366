import type { Metrics } from './types.ts';

/** Calls out a model that gives every row the same class, though the rows have several. */
export function oneAnswerWarning({ classes, confusion, accuracy, baselineAccuracy }: Metrics): string | null {
  const answers = new Set(confusion.map(({ predicted }) => predicted));
  if (answers.size !== 1 || classes.filter(({ support }) => support > 0).length < 2) return null;
  const { label } = classes[confusion[0].predicted];
  return accuracy === baselineAccuracy
    ? `This model only predicts the majority class, "${label}", so it is no better than the baseline. ` +
        'Try balanced class weights, other columns or another learner.'
    : `This model only predicts "${label}". Try other columns or another learner.`;
}
