import { throwIfCancelled } from './errors.ts';
import type { TaskControl } from './progress.ts';
import type { WorkerJob } from './worker-job.ts';
import { WorkerThread } from './worker-thread.ts';

/** What work that runs on the pool needs from its caller. */
export interface WorkContext extends TaskControl {
  pool: WorkerPool;
  threads: number;
}

/** Items read ahead for each thread: enough to keep it busy, few enough to bound memory. */
const ITEMS_AHEAD = 3;

/** Long-lived worker threads, started when first needed. */
export class WorkerPool {
  readonly script: URL;
  private readonly threads: WorkerThread[] = [];
  private sessions = 0;

  constructor(script: URL) {
    this.script = script;
  }

  thread(index: number): WorkerThread {
    if (!this.threads[index]?.alive) this.threads[index] = new WorkerThread(this.script);
    return this.threads[index];
  }

  nextSession(): number {
    return this.sessions++;
  }

  /** Stops the threads. More work would start new ones. */
  async close(): Promise<void> {
    await Promise.all(this.threads.splice(0).map((thread) => thread.stop()));
  }
}

/** One job's use of the pool: it hands each item to the first of its threads that is free. */
class Session {
  private readonly context: WorkContext;
  private readonly id: number;
  private readonly job: string;
  private readonly setup: unknown;
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  private readonly opened: WorkerThread[] = [];
  private readonly idle: WorkerThread[] = [];
  private readonly queue: ((thread: WorkerThread) => void)[] = [];

  constructor(context: WorkContext, job: string, setup: unknown) {
    this.context = context;
    this.id = context.pool.nextSession();
    this.job = job;
    this.setup = setup;
    context.signal.addEventListener('abort', this.cancel);
  }

  async run(item: unknown): Promise<unknown> {
    const thread = this.freeThread() ?? (await new Promise<WorkerThread>((take) => this.queue.push(take)));
    try {
      throwIfCancelled(this.context.signal);
      return await thread.request({ type: 'run', session: this.id, item });
    } finally {
      const next = this.queue.shift();
      if (next) next(thread);
      else this.idle.push(thread);
    }
  }

  /** Resolves once no thread works on the job or holds its files. */
  async close(): Promise<void> {
    this.context.signal.removeEventListener('abort', this.cancel);
    this.cancel();
    this.queue.length = 0;
    await Promise.allSettled(
      this.opened.map((thread) => thread.request({ type: 'close', session: this.id })),
    );
  }

  private readonly cancel = (): void => {
    Atomics.store(this.cancelled, 0, 1);
  };

  private freeThread(): WorkerThread | undefined {
    if (this.idle.length > 0 || this.opened.length === this.context.threads) return this.idle.pop();
    const thread = this.context.pool.thread(this.opened.length);
    const { id: session, job, setup, cancelled } = this;
    thread.send({ type: 'open', session, job, setup, cancelled });
    this.opened.push(thread);
    return thread;
  }
}

/**
 * Runs a job on every item, and yields the results in the items' order, so that what is made of them
 * does not depend on the number of threads. An array is started whole; other items are read just ahead.
 */
export async function* runJob<Setup, Item, Result>(
  context: WorkContext,
  job: WorkerJob<Setup, Item, Result>,
  setup: Setup,
  items: Iterable<Item> | AsyncIterable<Item>,
): AsyncGenerator<[Result, Item]> {
  const session = new Session(context, job.name, setup);
  const ahead = Array.isArray(items) ? Infinity : context.threads * ITEMS_AHEAD;
  const running: [Promise<unknown>, Item][] = [];

  async function oldest(): Promise<[Result, Item]> {
    const [pending, item] = running.shift()!;
    const result = (await pending) as Result;
    throwIfCancelled(context.signal);
    return [result, item];
  }

  try {
    for await (const item of items) {
      throwIfCancelled(context.signal);
      const pending = session.run(item);
      // A failure is raised when its turn comes.
      pending.catch(() => undefined);
      running.push([pending, item]);
      if (running.length >= ahead) yield await oldest();
    }
    while (running.length > 0) yield await oldest();
  } finally {
    await session.close();
  }
}

/** Runs a job on every item, calling `onDone` after each, and returns all the results. */
export async function collectJob<Setup, Item, Result>(
  context: WorkContext,
  job: WorkerJob<Setup, Item, Result>,
  setup: Setup,
  items: Item[],
  onDone: (item: Item) => void = () => undefined,
): Promise<Result[]> {
  const results: Result[] = [];
  for await (const [result, item] of runJob(context, job, setup, items)) {
    results.push(result);
    onDone(item);
  }
  return results;
}
