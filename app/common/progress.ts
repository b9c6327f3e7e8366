export type ProgressUnit = 'bytes' | 'rows' | 'columns' | 'trees' | 'steps';

export interface Progress {
  /** What is being done, in words for the user, such as "Growing trees". */
  phase: string;
  unit: ProgressUnit;
  done: number;
  total: number;
  /** Units a second since the phase began; null until some work is done. */
  perSecond: number | null;
  /** Of this phase. */
  secondsLeft: number | null;
}

/** What long work needs from its caller. */
export interface TaskControl {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
  onWarning: (message: string) => void;
}

const REPORT_EVERY_MS = 100;

/** Announces a phase, and returns the function that adds finished work to it. */
export function startPhase(
  control: TaskControl,
  phase: string,
  unit: ProgressUnit,
  total: number,
): (amount: number) => void {
  const startedAt = performance.now();
  let reportedAt = startedAt;
  let done = 0;
  control.onProgress({ phase, unit, done, total, perSecond: null, secondsLeft: null });

  return (amount) => {
    done = Math.min(total, done + amount);
    const now = performance.now();
    if (done === 0 || (now - reportedAt < REPORT_EVERY_MS && done < total)) return;
    reportedAt = now;
    const perSecond = (done * 1000) / Math.max(now - startedAt, 1);
    control.onProgress({ phase, unit, done, total, perSecond, secondsLeft: (total - done) / perSecond });
  };
}
