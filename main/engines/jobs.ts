import type { EngineMessage, Method } from '../../app/api.ts';
import type { Call } from './engines.ts';

/** The calls that a user starts and waits for. Each name begins a sentence. */
const JOB_NAMES: Partial<Record<Method, string>> = {
  importData: 'Importing',
  createSample: 'Making the sample',
  train: 'Training',
  retrainOnColumns: 'Training',
  tune: 'Tuning',
  permutationImportance: 'Measuring importance',
  evaluate: 'Evaluating',
  predict: 'Predicting',
  exportModel: 'Exporting',
  exportProfile: 'Exporting',
  exportRun: 'Exporting',
  monitor: 'Monitoring',
  learn: 'Learning',
  produce: 'Sending',
};

/** A stream has no end to measure against. */
const ENDLESS: Method[] = ['monitor', 'learn'];

export interface JobWatcher {
  /** The share done of the latest job's current phase. Null when no job has one. */
  onProgress(share: number | null): void;
  onEnd(name: string, outcome: 'finished' | 'failed' | 'cancelled'): void;
}

/** The long work under way. */
export class Jobs {
  readonly #running = new Map<number, { name: string; share: number | null }>();
  readonly #watcher: JobWatcher;

  constructor(watcher: JobWatcher) {
    this.#watcher = watcher;
  }

  get names(): string[] {
    return [...new Set([...this.#running.values()].map(({ name }) => name))];
  }

  start({ id, method }: Call): void {
    const name = JOB_NAMES[method];
    if (name) this.#running.set(id, { name, share: ENDLESS.includes(method) ? null : 0 });
  }

  /** At once, because a stream that is cancelled ends with a result, as if it had finished. */
  noteAllCancelled(): void {
    for (const { name } of this.#running.values()) this.#watcher.onEnd(name, 'cancelled');
    this.#running.clear();
    this.#watcher.onProgress(null);
  }

  note(message: EngineMessage): void {
    const job = this.#running.get(message.id);
    if (!job) return;
    if (message.type === 'event') {
      const { event } = message;
      if (event.type !== 'progress' || job.share === null) return;
      job.share = event.total > 0 ? Math.min(event.done / event.total, 1) : 0;
    } else {
      this.#running.delete(message.id);
      if (message.type === 'result') this.#watcher.onEnd(job.name, 'finished');
      else this.#watcher.onEnd(job.name, message.failure.kind === 'cancelled' ? 'cancelled' : 'failed');
    }
    const measured = [...this.#running.values()].filter(({ share }) => share !== null);
    this.#watcher.onProgress(measured.at(-1)?.share ?? null);
  }
}
