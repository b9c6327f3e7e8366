import { writeAtomically } from '../../common/atomic-file.ts';
import { throwIfCancelled } from '../../common/errors.ts';
import { csvCell } from '../../model/csv-cell.ts';
import type { WindowSummary } from '../types.ts';
import type { RunHistory } from './run-history.ts';

export type RunPart = 'windows' | 'predictions' | 'rejected' | 'confusion';

type Line = Record<string, string | number | boolean | null | undefined>;

const WINDOWS_AT_A_TIME = 50;

const COLUMNS: Record<RunPart, string[]> = {
  windows: [
    ...[
      'window',
      'closedAt',
      'model',
      'rows',
      'labelled',
      'correct',
      'incorrect',
      'rejected',
      'accuracy',
      'weightedF1',
    ],
    ...[
      'estimatedAccuracy',
      'latencyMs',
      'endToEndMeanMs',
      'endToEndP99Ms',
      'rowsPerSecond',
      'lag',
      'drifted',
      'alerts',
    ],
  ],
  predictions: ['window', 'row', 'key', 'predicted', 'actual', 'confidence', 'late'],
  rejected: ['place', 'reason', 'text'],
  confusion: ['actual', 'predicted', 'count'],
};

function windowLine({
  index,
  closedAt,
  endToEnd,
  drift,
  alerts,
  totals,
  learning,
  ...counts
}: WindowSummary): Line {
  return {
    ...counts,
    window: index,
    closedAt: new Date(closedAt).toISOString(),
    endToEndMeanMs: endToEnd?.meanMs,
    endToEndP99Ms: endToEnd?.p99Ms,
    drifted: drift?.columns.flatMap(({ column, drifted }) => (drifted ? column : [])).join('; '),
    alerts: alerts.map(({ message }) => message).join(' '),
  };
}

function* pages(history: RunHistory, run: number, part: RunPart): Generator<Line[]> {
  if (part === 'rejected') return yield history.rejected(run).map((message) => ({ ...message }));
  if (part === 'confusion') return yield history.describe(run).confusion;
  // A run that is still going is exported as far as it has come by now.
  const end = history.info(run).totals?.windows ?? 0;
  for (let from = 0; from < end;) {
    const windows = history.windows(run, from, WINDOWS_AT_A_TIME).filter(({ index }) => index < end);
    from = (windows.at(-1)?.index ?? end) + 1;
    if (part === 'windows') yield windows.map(windowLine);
    else
      yield windows.flatMap(({ index }) =>
        history.predictions(run, index).map((row) => ({ window: index, ...row })),
      );
  }
}

/** Writes a part of a run as CSV, and returns the number of rows. */
export async function exportRun(
  history: RunHistory,
  run: number,
  part: RunPart,
  out: string,
  signal: AbortSignal,
): Promise<number> {
  const columns = COLUMNS[part];
  let rows = 0;
  await writeAtomically(out, async (file) => {
    await file.writeFile(`${columns.join(',')}\n`);
    for (const lines of pages(history, run, part)) {
      throwIfCancelled(signal);
      await file.writeFile(
        lines
          .map((line) => `${columns.map((column) => csvCell(String(line[column] ?? ''))).join(',')}\n`)
          .join(''),
      );
      rows += lines.length;
    }
  });
  return rows;
}
