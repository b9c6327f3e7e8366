import { utilityProcess, type UtilityProcess } from 'electron';
import type { ClientMessage, EngineMessage, Method, RequestOf, Results } from '../../app/api.ts';
import { CancelledError, type Failure, fromFailure, toFailure, UserError } from '../../app/common/errors.ts';
import { DeathCount } from '../death-count.ts';
import { STOP_TIMEOUT_MS } from '../thresholds.ts';

const STOPPED: Failure = {
  kind: 'user',
  message: 'The engine stopped unexpectedly; it may have run out of memory. Finished work is safe.',
  isCutShort: true,
};
const HALTED = 'The engine stopped unexpectedly several times, and waits for you to restart it.';

type Listener = (message: EngineMessage) => void;

export interface EngineHostOptions {
  /** Shown in the system's list of processes. */
  name: string;
  script: string;
  args: string[];
  onDeath: (exitCode: number, isRestarted: boolean) => void;
}

/** One utility process, started by the first call, and again whenever it dies, unless it keeps dying. */
export class EngineHost {
  readonly #options: EngineHostOptions;
  readonly #unanswered = new Map<number, { listener: Listener; isSent: boolean }>();
  readonly #deaths = new DeathCount();
  #child: UtilityProcess | null = null;
  #isHalted = false;
  /** Set once the host is stopping. */
  #onIdle: (() => void) | null = null;
  /** The main process counts its own calls down from zero, and the page counts up. */
  #lastOwnId = 0;

  constructor(options: EngineHostOptions) {
    this.#options = options;
  }

  /** The call can be cancelled while its request is still being prepared. */
  async start(id: number, method: Method, prepared: Promise<unknown>, listener: Listener): Promise<void> {
    const call = { listener, isSent: false };
    this.#unanswered.set(id, call);
    try {
      const request = await prepared;
      if (!this.#unanswered.has(id)) return;
      if (this.#isHalted) throw new UserError(HALTED);
      this.#post({ type: 'call', id, method, request });
      call.isSent = true;
    } catch (error) {
      this.#fail(id, error);
    }
  }

  /** A call that the page does not hear of. */
  ask<M extends Method>(method: M, request: RequestOf<M>): Promise<Results[M]> {
    return new Promise((resolve, reject) => {
      void this.start(--this.#lastOwnId, method, Promise.resolve(request), (message) => {
        if (message.type === 'result') resolve(message.result as Results[M]);
        if (message.type === 'failure') reject(fromFailure(message.failure));
      });
    });
  }

  cancel(id: number): void {
    if (this.#unanswered.get(id)?.isSent) this.#post({ type: 'cancel', id });
    else this.#fail(id, new CancelledError());
  }

  cancelAll(): void {
    for (const id of this.#unanswered.keys()) this.cancel(id);
  }

  /** Lets the next call start a process that was given up on. */
  resume(): void {
    this.#isHalted = false;
  }

  /** Cancels every call, gives it time to save and clear up, and ends the process for good. */
  async stop(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.#onIdle = resolve;
      setTimeout(resolve, STOP_TIMEOUT_MS);
      this.cancelAll();
      if (this.#unanswered.size === 0) resolve();
    });
    const child = this.#child;
    if (child && !child.kill()) child.once('spawn', () => child.kill());
  }

  #post(message: ClientMessage): void {
    this.#child ??= this.#fork();
    this.#child.postMessage(message);
  }

  #deliver(message: EngineMessage): void {
    const call = this.#unanswered.get(message.id);
    if (message.type !== 'event') this.#unanswered.delete(message.id);
    call?.listener(message);
    if (this.#unanswered.size === 0) this.#onIdle?.();
  }

  #fail(id: number, error: unknown): void {
    this.#deliver({ type: 'failure', id, failure: toFailure(error) });
  }

  #fork(): UtilityProcess {
    const { name, script, args } = this.#options;
    const child = utilityProcess.fork(script, args, { serviceName: name });
    child.on('message', (message: EngineMessage) => this.#deliver(message));
    // Running out of memory is an error event, which would throw if nobody listened. The exit follows it.
    child.on('error', () => undefined);
    child.once('exit', (exitCode) => this.#noteExit(exitCode));
    return child;
  }

  #noteExit(exitCode: number): void {
    this.#child = null;
    for (const id of this.#unanswered.keys()) this.#deliver({ type: 'failure', id, failure: STOPPED });
    if (this.#onIdle) return;
    this.#isHalted = !this.#deaths.add();
    if (!this.#isHalted) this.#child = this.#fork();
    this.#options.onDeath(exitCode, !this.#isHalted);
  }
}
