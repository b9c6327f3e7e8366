import { utilityProcess, type UtilityProcess } from 'electron';
import type { ClientMessage, EngineMessage } from '../app/api.ts';

const STOPPED =
  'The engine stopped unexpectedly; it may have run out of memory. Finished work is safe. Try again.';

export interface EngineHostOptions {
  /** Shown in the system's list of processes. */
  name: string;
  script: string;
  workspace: string;
  onMessage: (message: EngineMessage) => void;
}

/** One utility process, started by the first call, and again by the first call after it dies. */
export class EngineHost {
  readonly #options: EngineHostOptions;
  readonly #unanswered = new Set<number>();
  #child: UtilityProcess | null = null;

  constructor(options: EngineHostOptions) {
    this.#options = options;
  }

  send(message: ClientMessage): void {
    if (message.type === 'call') this.#unanswered.add(message.id);
    if (!this.#unanswered.has(message.id)) return;
    this.#child ??= this.#start();
    this.#child.postMessage(message);
  }

  cancelAll(): void {
    for (const id of this.#unanswered) this.send({ type: 'cancel', id });
  }

  #start(): UtilityProcess {
    const { name, script, workspace, onMessage } = this.#options;
    const child = utilityProcess.fork(script, [workspace], { serviceName: name });
    child.on('message', (message: EngineMessage) => {
      if (message.type !== 'event') this.#unanswered.delete(message.id);
      onMessage(message);
    });
    child.once('exit', () => {
      this.#child = null;
      for (const id of this.#unanswered)
        onMessage({ type: 'failure', id, failure: { kind: 'user', message: STOPPED } });
      this.#unanswered.clear();
    });
    return child;
  }
}
