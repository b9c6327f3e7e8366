import type { Progress } from '../../app/common/progress.ts';
import { formatCount } from '../../app/common/wording.ts';
import { formatBytes, formatDuration, harmless, shorten } from './text.ts';

const ERASE_LINE = '\r\x1b[K';
const LOG_PROGRESS_EVERY_MS = 5000;
const WARNINGS_REMEMBERED = 100;

interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

function describeProgress({ phase, unit, done, total, perSecond, secondsLeft }: Progress): string {
  if (perSecond === null || secondsLeft === null) return `${phase}…`;
  const rounded = Number(perSecond.toFixed(perSecond < 10 ? 1 : 0));
  const rate = unit === 'bytes' ? formatBytes(perSecond) : `${formatCount(rounded)} ${unit}`;
  return `${phase}: ${Math.floor((done / total) * 100)}%, ${rate}/s, ${formatDuration(secondsLeft)} left`;
}

/** Results go to one output; progress, warnings and errors go to the other, without garbling each other. */
export class Terminal {
  private readonly results: Output;
  private readonly messages: Output;
  private readonly warned = new Set<string>();
  private isProgressShown = false;
  private logged = { phase: '', at: 0 };

  constructor(results: Output, messages: Output) {
    this.results = results;
    this.messages = messages;
  }

  write(text: string): void {
    this.clearProgress();
    this.results.write(text);
  }

  note(message: string): void {
    this.clearProgress();
    this.messages.write(`${message.split('\n').map(harmless).join('\n')}\n`);
  }

  /** Each warning once, though a command may make several calls that raise it. */
  warn(message: string): void {
    if (!this.warned.has(message)) this.note(`Warning: ${message}`);
    // A monitor runs for days, and its warnings may come back after others.
    if (this.warned.size >= WARNINGS_REMEMBERED) this.warned.clear();
    this.warned.add(message);
  }

  showProgress(progress: Progress): void {
    const line = harmless(describeProgress(progress));
    const now = performance.now();
    if (this.messages.isTTY) {
      // A line that wraps cannot be rewritten.
      this.messages.write(ERASE_LINE + shorten(line, (this.messages.columns || 80) - 1));
      this.isProgressShown = true;
    } else if (progress.phase !== this.logged.phase || now - this.logged.at >= LOG_PROGRESS_EVERY_MS) {
      this.note(line);
      this.logged = { phase: progress.phase, at: now };
    }
  }

  clearProgress(): void {
    if (this.isProgressShown) this.messages.write(ERASE_LINE);
    this.isProgressShown = false;
  }
}
