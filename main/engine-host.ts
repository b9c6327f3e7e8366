import { utilityProcess, type UtilityProcess } from 'electron';
import type { ClientMessage, EngineMessage, Method, RequestOf, Results } from '../app/api.ts';
import { CancelledError, fromFailure, toFailure, UserError } from '../app/common/errors.ts';

const STOPPED =
  'The engine stopped unexpectedly; it may have run out of memory. Finished work is safe. Try again.';

type Listener = (message: EngineMessage) => void;

export interface EngineHostOptions {
  /** Shown in the system's list of processes. */
  name: string;
  script: string;
  workspace: string;
  onMessage: Listener;
}

/** One utility process, started by the first call, and again by the first call after it dies. */
export class EngineHost {
  readonly #options: EngineHostOptions;
  readonly #unanswered = new Map<number, { listener: Listener; isSent: boolean }>();
  #child: UtilityProcess | null = null;
  /** The main process counts its own calls down from zero, and the page counts up. */
  #lastOwnId = 0;

  constructor(options: EngineHostOptions) {
    this.#options = options;
  }

  /** The call can be cancelled while its request is still being prepared. */
  async start(
    id: number,
    method: Method,
    prepared: Promise<unknown>,
    listener: Listener = this.#options.onMessage,
  ): Promise<void> {
    const call = { listener, isSent: false };
    this.#unanswered.set(id, call);
    try {
      const request = await prepared;
      if (!this.#unanswered.has(id)) return;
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

  #post(message: ClientMessage): void {
    this.#child ??= this.#fork();
    this.#child.postMessage(message);
  }

  #deliver(message: EngineMessage): void {
    const call = this.#unanswered.get(message.id);
    if (message.type !== 'event') this.#unanswered.delete(message.id);
    call?.listener(message);
  }

  #fail(id: number, error: unknown): void {
    this.#deliver({ type: 'failure', id, failure: toFailure(error) });
  }

  #fork(): UtilityProcess {
    const { name, script, workspace } = this.#options;
    const child = utilityProcess.fork(script, [workspace], { serviceName: name });
    child.on('message', (message: EngineMessage) => this.#deliver(message));
    child.once('exit', () => {
      this.#child = null;
      for (const id of this.#unanswered.keys()) this.#fail(id, new UserError(STOPPED));
    });
    return child;
  }
}
