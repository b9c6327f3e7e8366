import { setImmediate as nextTurn } from 'node:timers/promises';
import { throwIfCancelled } from './errors.ts';

/** Works through `0..count` in stretches, and lets other calls and a cancel in between them. */
export async function inTurns(
  count: number,
  signal: AbortSignal,
  work: (start: number, end: number) => void,
  perTurn: number = 500_000,
): Promise<void> {
  for (let start = 0; start < count; start += perTurn) {
    work(start, Math.min(count, start + perTurn));
    await nextTurn();
    throwIfCancelled(signal);
  }
}
