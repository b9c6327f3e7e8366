import { setImmediate } from 'node:timers/promises';
import type { TaskControl } from '../common/progress.ts';
import type { Predictor } from '../model/predictor.ts';
import type { Clock } from './clock.ts';
import type { StreamSource } from './source.ts';
import type { RunTotals, WindowEvent, WindowSize } from './types.ts';
import { WindowCounter } from './window-counter.ts';

/** Timers and a cancel get their turn after so many rows, however large the source's batches are. */
const ROWS_PER_TURN = 500;

export interface MonitorOptions {
  window: WindowSize;
  /** Stop after so many rows. */
  limit?: number;
  predictionsPerWindow: number;
}

/** Calls `tick` at each multiple of `period` from now. Ticks missed during a stall become one. */
async function repeat(period: number, tick: () => void, signal: AbortSignal, clock: Clock): Promise<void> {
  let nextAt = clock.now() + period;
  for (;;) {
    await clock.sleepUntil(nextAt, signal);
    if (signal.aborted) return;
    tick();
    nextAt += period * (Math.floor((clock.now() - nextAt) / period) + 1);
  }
}

/** Scores rows as they come and reports each window, until the source ends, the limit or a cancel. */
export async function scoreStream(
  predictor: Predictor,
  source: StreamSource,
  { window, limit = Infinity, predictionsPerWindow }: MonitorOptions,
  control: TaskControl,
  onWindow: (event: WindowEvent) => void,
  clock: Clock,
): Promise<RunTotals> {
  for (const warning of predictor.warnings) control.onWarning(warning);
  const counter = new WindowCounter(predictor.labels, predictionsPerWindow, clock.now());
  const rowsPerWindow = 'rows' in window ? window.rows : Infinity;
  const closeWindow = (): void => onWindow(counter.close(clock.now()));
  const running = new AbortController();
  const stop = (): void => running.abort();

  function score(rows: string[][]): void {
    const startedAt = clock.now();
    for (const prediction of predictor.predict(rows)) counter.add(prediction);
    counter.addLatency(clock.now() - startedAt);
    if (counter.rowsInWindow === rowsPerWindow) closeWindow();
    if (counter.rowsInRun === limit) stop();
  }

  async function consume(): Promise<void> {
    for await (const { rows, rejected } of source.batches(running.signal)) {
      counter.addRejected(rejected.length);
      let done = 0;
      do {
        if (running.signal.aborted) return;
        const room = Math.min(ROWS_PER_TURN, rowsPerWindow - counter.rowsInWindow, limit - counter.rowsInRun);
        if (rows.length > 0) score(rows.slice(done, done + room));
        done += room;
        await setImmediate();
      } while (done < rows.length);
      if (running.signal.aborted) return;
    }
  }

  if (control.signal.aborted) return counter.totals();
  control.signal.addEventListener('abort', stop);
  const tasks = [consume()];
  if ('milliseconds' in window) tasks.push(repeat(window.milliseconds, closeWindow, running.signal, clock));
  // Whichever task ends or fails first stops the other, so nothing outlives this call.
  const outcomes = await Promise.allSettled(tasks.map((task) => task.finally(stop)));
  control.signal.removeEventListener('abort', stop);

  if (!counter.isWindowEmpty) closeWindow();
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  return counter.totals();
}
