import { type Progress, startPhase, type TaskControl } from '../common/progress.ts';
import { formatCount } from '../common/wording.ts';
import { REPORT_UNKNOWN_SIZE_EVERY_MS } from './limits.ts';

/** Says how far one file has got, and its size if that is known. The first call says where it starts. */
export type OnReached = (bytes: number, size: number | null) => void;

/** One phase for several files, which begins with the first byte, so that a run that moves none is silent. */
export class TransferProgress {
  private readonly control: TaskControl;
  private readonly phase: string;
  private readonly total: number | null;
  private advance: ((bytes: number) => void) | undefined;
  /** What earlier runs moved, which says nothing of the speed. */
  private resumed = 0;
  private reportedAt = -Infinity;

  /** Without a total, the size of the one file is taken. */
  constructor(control: TaskControl, phase: string, total: number | null) {
    this.control = control;
    this.phase = phase;
    this.total = total;
  }

  forFile(): OnReached {
    let counted: number | undefined;
    return (bytes, size) => {
      const total = this.total ?? size;
      if (total === null) return this.reportUnknownSize(bytes);
      this.advance ??= startPhase(
        { ...this.control, onProgress: (progress) => this.report(progress) },
        this.phase,
        'bytes',
        total,
      );
      if (counted === undefined) this.resumed += bytes;
      // This goes back if the file has to start again.
      this.advance(bytes - (counted ?? 0));
      counted = bytes;
    };
  }

  private report(progress: Progress): void {
    const { done, total } = progress;
    const perSecond =
      progress.perSecond && done > this.resumed ? progress.perSecond * (1 - this.resumed / done) : null;
    this.control.onProgress({ ...progress, perSecond, secondsLeft: perSecond && (total - done) / perSecond });
  }

  private reportUnknownSize(bytes: number): void {
    if (performance.now() - this.reportedAt < REPORT_UNKNOWN_SIZE_EVERY_MS) return;
    this.reportedAt = performance.now();
    const megabytes = Math.floor(bytes / 1e6);
    const phase = megabytes > 0 ? `${this.phase}, ${formatCount(megabytes)} MB so far` : this.phase;
    this.control.onProgress({ phase, unit: 'bytes', done: 0, total: 1, perSecond: null, secondsLeft: null });
  }
}
