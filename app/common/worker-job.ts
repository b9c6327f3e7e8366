import { parentPort } from 'node:worker_threads';
import { CancelledError, type Failure, toFailure } from './errors.ts';

/** Throws once the work is cancelled. Long loops call it many times a second. */
export type Checkpoint = () => void;

export interface JobRunner<Item, Result> {
  run(item: Item): Result;
  close?(): void;
}

/** Work for the pool: each thread starts it once with the setup, then runs it on item after item. */
export interface WorkerJob<Setup, Item, Result> {
  name: string;
  start(setup: Setup, checkpoint: Checkpoint): JobRunner<Item, Result>;
}

export type ToWorker =
  | { type: 'open'; session: number; job: string; setup: unknown; cancelled: Int32Array }
  | { type: 'run'; session: number; item: unknown }
  | { type: 'close'; session: number };

export type FromWorker = { result: unknown } | { failure: Failure };

type AnyJob = WorkerJob<never, never, unknown>;

/** The body of a worker thread. It answers each `run` and `close`, in order. */
export function serveJobs(jobs: AnyJob[]): void {
  const port = parentPort;
  if (!port) throw new Error('Jobs are served only on a worker thread.');
  const starters = new Map<number, () => JobRunner<never, unknown>>();
  const runners = new Map<number, JobRunner<never, unknown>>();

  function open(message: Extract<ToWorker, { type: 'open' }>): void {
    starters.set(message.session, () => {
      const job = jobs.find(({ name }) => name === message.job);
      if (!job) throw new Error(`The worker has no job named ${message.job}.`);
      return job.start(message.setup as never, () => {
        if (Atomics.load(message.cancelled, 0) !== 0) throw new CancelledError();
      });
    });
  }

  // Starting with the first item makes a failure to start that item's failure.
  function run(session: number, item: unknown): unknown {
    const runner = runners.get(session) ?? starters.get(session)!();
    runners.set(session, runner);
    return runner.run(item as never);
  }

  function close(session: number): void {
    const runner = runners.get(session);
    runners.delete(session);
    starters.delete(session);
    runner?.close?.();
  }

  port.on('message', async (message: ToWorker) => {
    if (message.type === 'open') return open(message);
    try {
      const result = message.type === 'run' ? run(message.session, message.item) : close(message.session);
      // Only a job that has its thread to itself may give a promise, since later answers would overtake it.
      port.postMessage({ result: result instanceof Promise ? await result : result } satisfies FromWorker);
    } catch (error) {
      port.postMessage({ failure: toFailure(error) } satisfies FromWorker);
    }
  });
}
