import { appendFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Failure, toFailure } from '../app/common/errors.ts';
import { MOST_LOG_BYTES, MOST_LOGGED_FRAMES } from './thresholds.ts';

/** One file of bounded size. It is written at once, since the process may be about to die. */
export class Log {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  write(text: string): void {
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      appendFileSync(this.path, `${new Date().toISOString()} ${text}\n`, { mode: 0o600 });
      if (statSync(this.path).size > MOST_LOG_BYTES) this.#keepLatestHalf();
    } catch {
      // A full disk must not turn one failure into two.
    }
  }

  /** The message is left out, because it may quote a row or a secret. */
  writeBug(place: string, { message, stack = '' }: Pick<Failure, 'message' | 'stack'>): void {
    const name = /^\w*Error\b/.exec(stack)?.[0] ?? 'Error';
    const frames = stack.replace(message, '').match(/^ {4}at .*(:\d+:\d+\)?|\(<anonymous>\))$/gm) ?? [];
    this.write([`Bug in ${place}: ${name}`, ...frames.slice(0, MOST_LOGGED_FRAMES)].join('\n'));
  }

  watchProcess(place: string): void {
    const write = (error: unknown): void => this.writeBug(place, toFailure(error));
    process.on('uncaughtExceptionMonitor', write).on('unhandledRejection', write);
  }

  #keepLatestHalf(): void {
    const half = readFileSync(this.path).subarray(-MOST_LOG_BYTES / 2);
    writeFileSync(this.path, half.subarray(half.indexOf('\n') + 1));
  }
}
