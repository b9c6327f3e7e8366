import { Worker } from 'node:worker_threads';
import { fromFailure, UserError } from './errors.ts';
import type { FromWorker, ToWorker } from './worker-job.ts';

interface Waiter {
  resolve: (result: unknown) => void;
  reject: (error: Error) => void;
}

/** One worker thread, as promises. It keeps the process alive only while it has work. */
export class WorkerThread {
  private readonly worker: Worker;
  private readonly waiters: Waiter[] = [];
  private stoppedBy: Error | null = null;

  constructor(script: URL) {
    this.worker = new Worker(script);
    this.worker.on('message', (message: FromWorker) => this.settle(message));
    this.worker.on('error', (error: Error & { code?: string }) => {
      const outOfMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
      this.fail(outOfMemory ? new UserError('The work ran out of memory. Try a sample of the rows.') : error);
    });
    this.worker.on('exit', () => this.fail(new Error('A worker thread stopped.')));
    this.worker.unref();
  }

  get alive(): boolean {
    return this.stoppedBy === null;
  }

  send(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  request(message: ToWorker): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.stoppedBy) throw this.stoppedBy;
      this.send(message);
      this.waiters.push({ resolve, reject });
      this.worker.ref();
    });
  }

  async stop(): Promise<void> {
    this.worker.ref();
    await this.worker.terminate();
  }

  private settle(message: FromWorker): void {
    const waiter = this.waiters.shift();
    if (this.waiters.length === 0) this.worker.unref();
    if ('failure' in message) waiter?.reject(fromFailure(message.failure));
    else waiter?.resolve(message.result);
  }

  private fail(error: Error): void {
    this.stoppedBy ??= error;
    for (const waiter of this.waiters.splice(0)) waiter.reject(error);
  }
}
