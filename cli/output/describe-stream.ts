import { counted, formatCount } from '../../app/common/wording.ts';
import type { RejectedMessage, RunDetails, RunInfo, RunTotals, WindowEvent } from '../../app/stream/types.ts';
import { formatTable, growingTable, left, right } from './table.ts';
import { formatScore, harmless, NO_VALUE, shorten } from './text.ts';

const MOST_LISTED = 10;

const formatLatency = (milliseconds: number | undefined): string =>
  milliseconds === undefined ? NO_VALUE : `${milliseconds.toFixed(1)} ms`;

function driftedColumns({ drift }: WindowEvent): string {
  const names = (drift?.columns ?? []).filter(({ drifted }) => drifted).map(({ column }) => column);
  return shorten(names.join(', '), 60);
}

export function windowTable(): (window: WindowEvent) => string {
  return growingTable<WindowEvent>([
    right('Window', ({ index }) => formatCount(index)),
    right('Rows', ({ rows }) => formatCount(rows)),
    right('Correct', ({ correct }) => formatCount(correct)),
    right('Incorrect', ({ incorrect }) => formatCount(incorrect)),
    right('Accuracy', ({ accuracy }) => formatScore(accuracy)),
    right('Estimated', ({ estimatedAccuracy }) => formatScore(estimatedAccuracy)),
    right('F1', ({ weightedF1 }) => formatScore(weightedF1)),
    right('Rejected', ({ rejected }) => formatCount(rejected)),
    right('Latency', ({ latencyMs }) => formatLatency(latencyMs)),
    right('End to end', ({ endToEnd }) => formatLatency(endToEnd?.meanMs)),
    right('Rows/s', ({ rowsPerSecond }) => formatCount(Math.round(rowsPerSecond))),
    right('Lag', ({ lag }) => (lag === null ? NO_VALUE : formatCount(lag))),
    left('Drift', driftedColumns),
  ]);
}

export function describeTotals(totals: RunTotals): string {
  const estimate = totals.estimatedAccuracy;
  const quality =
    totals.accuracy === null
      ? `no labels${estimate === null ? '' : `, estimated accuracy ${formatScore(estimate)}`}`
      : `accuracy ${formatScore(totals.accuracy)}, weighted F1 ${formatScore(totals.weightedF1)}`;
  return (
    `Scored ${counted(totals.rows, 'row')} in ${counted(totals.windows, 'window')}: ${quality}, ` +
    `${formatCount(totals.rejected)} rejected, mean latency ${totals.meanLatencyMs.toFixed(1)} ms.`
  );
}

export function describeRuns(runs: RunInfo[]): string {
  if (runs.length === 0) return 'There are no runs yet. `riparian monitor` starts one.';
  return formatTable(runs, [
    right('Run', ({ id }) => String(id)),
    left('Started', ({ startedAt }) => new Date(startedAt).toISOString()),
    left('Status', ({ status }) => status),
    left('Model', ({ model }) => model),
    left('Source', ({ source }) => source),
    right('Rows', ({ totals }) => formatCount(totals?.rows ?? 0)),
    right('Accuracy', ({ totals }) => formatScore(totals?.accuracy)),
    ...(runs.some(({ name }) => name) ? [left<RunInfo>('Name', ({ name }) => name ?? '')] : []),
  ]);
}

export function describeRun(run: RunDetails & { rejectedMessages: RejectedMessage[] }): string {
  const parts = [harmless(`Run ${run.id} (${run.status}): ${run.model}. ${run.source}.`)];
  if (run.totals) parts.push(describeTotals(run.totals));
  const mistakes = run.confusion
    .filter(({ actual, predicted }) => actual !== predicted)
    .sort((a, b) => b.count - a.count);
  if (mistakes.length > 0) {
    parts.push(
      formatTable(mistakes.slice(0, MOST_LISTED), [
        left('Actual', ({ actual }) => actual),
        left('Mistaken for', ({ predicted }) => predicted),
        right('Rows', ({ count }) => formatCount(count)),
      ]),
    );
  }
  if (run.rejectedMessages.length > 0) {
    parts.push(
      formatTable(run.rejectedMessages.slice(-MOST_LISTED), [
        left('Rejected', ({ place }) => place),
        left('Reason', ({ reason }) => shorten(reason, 70)),
        left('Text', ({ text }) => shorten(text, 40)),
      ]),
    );
  }
  return parts.join('\n\n');
}
