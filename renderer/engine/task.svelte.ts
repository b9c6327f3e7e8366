import type { EngineEvent, Method, RequestOf, Results } from '../../app/api.ts';
import type { Failure } from '../../app/common/errors.ts';
import type { Progress } from '../../app/common/progress.ts';
import { isForCommandLine } from '../without-flags.ts';
import { startCall } from './client.ts';

/** A stream can warn for ever, so only the latest warnings are kept. */
const KEPT_WARNINGS = 100;

/** The latest call of one method, as state that a screen can show. A new call replaces the one before. */
export class Task<M extends Method = Method> {
  running = $state(false);
  cancelling = $state(false);
  progress = $state.raw<Progress | null>(null);
  warnings = $state.raw<string[]>([]);
  /** Stays while the next call runs, so that a screen does not blink. */
  result = $state.raw<Results[M] | null>(null);
  failure = $state.raw<Failure | null>(null);
  /** Why it failed, unless the user cancelled it. */
  readonly fault = $derived(this.failure?.kind === 'cancelled' ? undefined : this.failure?.message);

  readonly #method: M;
  #cancelLatest: (() => void) | null = null;

  constructor(method: M) {
    this.#method = method;
  }

  /** Resolves to null if the call fails, is cancelled or is replaced. */
  run(request: RequestOf<M>, onEvent?: (event: EngineEvent) => void): Promise<Results[M] | null> {
    this.#abandon();
    this.running = true;
    return new Promise((resolve) => {
      const cancel = startCall(this.#method, request, (message) => {
        if (this.#cancelLatest !== cancel) return resolve(null);
        if (message.type === 'event') {
          this.#note(message.event);
          onEvent?.(message.event);
          return;
        }
        this.#cancelLatest = null;
        this.running = false;
        this.failure = message.type === 'failure' ? message.failure : null;
        this.result = message.type === 'result' ? (message.result as Results[M]) : null;
        resolve(this.result);
      });
      this.#cancelLatest = cancel;
    });
  }

  cancel(): void {
    this.cancelling = true;
    this.#cancelLatest?.();
  }

  reset(): void {
    this.#abandon();
    this.result = null;
  }

  #abandon(): void {
    this.#cancelLatest?.();
    this.#cancelLatest = null;
    this.running = false;
    this.cancelling = false;
    this.progress = null;
    this.warnings = [];
    this.failure = null;
  }

  #note(event: EngineEvent): void {
    if (event.type === 'progress') this.progress = event;
    if (
      event.type === 'warning' &&
      !isForCommandLine(event.message) &&
      !this.warnings.includes(event.message)
    ) {
      this.warnings = [...this.warnings, event.message].slice(-KEPT_WARNINGS);
    }
  }
}
