import { counted, formatCount } from '../../app/common/wording.ts';
import type { RunTotals, WindowEvent } from '../../app/stream/types.ts';
import { growingTable, right } from './table.ts';
import { formatScore } from './text.ts';

export function windowTable(): (window: WindowEvent) => string {
  return growingTable<WindowEvent>([
    right('Window', ({ index }) => formatCount(index)),
    right('Rows', ({ rows }) => formatCount(rows)),
    right('Correct', ({ correct }) => formatCount(correct)),
    right('Incorrect', ({ incorrect }) => formatCount(incorrect)),
    right('Accuracy', ({ accuracy }) => formatScore(accuracy)),
    right('F1', ({ weightedF1 }) => formatScore(weightedF1)),
    right('Rejected', ({ rejected }) => formatCount(rejected)),
    right('Latency', ({ latencyMs }) => `${latencyMs.toFixed(1)} ms`),
  ]);
}

export function describeTotals(totals: RunTotals): string {
  const quality =
    totals.accuracy === null
      ? 'no labels'
      : `accuracy ${formatScore(totals.accuracy)}, weighted F1 ${formatScore(totals.weightedF1)}`;
  return (
    `Scored ${counted(totals.rows, 'row')} in ${counted(totals.windows, 'window')}: ${quality}, ` +
    `${formatCount(totals.rejected)} rejected, mean latency ${totals.meanLatencyMs.toFixed(1)} ms.`
  );
}
