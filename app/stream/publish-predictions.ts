import type { OutgoingMessage } from './kafka/broker.ts';
import type { Outcome } from './live-model.ts';

/** A message for each row that was scored. Its partition and offset let a reader drop repeats. */
export function predictionMessages(outcomes: Outcome[], model: string): OutgoingMessage[] {
  return outcomes.flatMap((outcome) => {
    if ('rejected' in outcome) return [];
    const { key, predicted: prediction, confidence, actual } = outcome.scored;
    const { partition, offset } = outcome.envelope ?? {};
    return { key, value: JSON.stringify({ key, prediction, confidence, actual, model, partition, offset }) };
  });
}
