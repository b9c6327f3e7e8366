import type { LearningSummary, WindowSummary } from '../../../app/stream/types.ts';
import type { Stat } from '../../components/stats.svelte';
import { formatCount, formatLatency, formatPercent, formatRate, formatScore } from '../../format.ts';

/** One small window's rate says little. */
const RATE_SPAN_MS = 2000;

/** `recent` is newest first, and not empty. */
export function currentRate(recent: WindowSummary[]): number {
  const [latest] = recent;
  const earlier = recent.find(({ closedAt }) => latest.closedAt - closedAt >= RATE_SPAN_MS) ?? recent.at(-1);
  if (!earlier || earlier.closedAt === latest.closedAt) return latest.rowsPerSecond;
  return ((latest.totals.rows - earlier.totals.rows) * 1000) / (latest.closedAt - earlier.closedAt);
}

export function meanRate({ totals, closedAt }: WindowSummary, startedAt: number): number {
  return (totals.rows * 1000) / Math.max(1, closedAt - startedAt);
}

/** Each learner has scores of its own, which the table of learners shows. */
function learningStats({ totalLearned, classes }: LearningSummary): Stat[] {
  return [
    { label: 'Learned from', value: formatCount(totalLearned), hint: 'Rows, those before a resume included' },
    ...(classes > 0 ? [{ label: 'Classes', value: formatCount(classes) }] : []),
  ];
}

export function runStats({ totals, lag, learning }: WindowSummary, rate: number): Stat[] {
  const isLabelled = totals.labelled > 0;
  const endToEnd = {
    label: 'End to end',
    value: formatLatency(totals.endToEnd?.meanMs),
    hint: `Mean time from a message’s timestamp to its prediction. 99th percentile: ${formatLatency(totals.endToEnd?.p99Ms)}`,
  };
  const unjoined = {
    label: 'Unjoined',
    value: formatCount(totals.unjoined),
    hint: 'Predictions and late labels that left the buffer without meeting',
  };
  const scores = [
    { label: 'Correct', value: isLabelled ? formatCount(totals.correct) : '–' },
    { label: 'Incorrect', value: isLabelled ? formatCount(totals.incorrect) : '–' },
    { label: 'Accuracy', value: formatPercent(totals.accuracy), hint: 'Of the rows that have a label' },
    {
      label: 'Estimated',
      value: formatPercent(totals.estimatedAccuracy),
      hint: 'Accuracy as estimated from the model’s confidence, without labels',
    },
    { label: 'Weighted F1', value: formatScore(totals.weightedF1) },
  ];
  return [
    { label: 'Rows', value: formatCount(totals.rows) },
    ...(learning ? learningStats(learning) : scores),
    {
      label: 'Mean latency',
      value: formatLatency(totals.rows > 0 ? totals.meanLatencyMs : undefined),
      hint: 'Time spent scoring a window',
    },
    ...(lag === null ? [] : [endToEnd]),
    { label: 'Rows/s', value: formatRate(rate), hint: 'Now, or over the whole run once it has ended' },
    ...(lag === null ? [] : [{ label: 'Lag', value: formatCount(lag), hint: 'Messages not read yet' }]),
    { label: 'Rejected', value: formatCount(totals.rejected), hint: 'Messages that could not be read' },
    ...(totals.unjoined > 0 ? [unjoined] : []),
  ];
}
