/** One run of spark-submit, and the conversation with driver.py inside it. */
import { type ChildProcess, spawn } from 'node:child_process';
import { createServer, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { CancelledError, UserError } from '../common/errors.ts';
import { explainFailure } from './failures.ts';
import { STOP_MS, WAIT_SECONDS } from './thresholds.ts';

type Message = { status: { done: number; waiting: boolean } } | { error: string } | { result: unknown };

interface Call {
  resolve(result: unknown): void;
  reject(error: Error): void;
  onTasksDone(tasks: number): void;
}

const LOG_CHARACTERS = 20_000;

/** A job on this machine alone needs no open port. */
const LOCAL_SETTINGS = [
  'spark.ui.enabled=false',
  'spark.driver.host=127.0.0.1',
  'spark.driver.bindAddress=127.0.0.1',
];

export class Driver {
  /** Private to the user. It holds the job's files, and whatever is too large for a message. */
  readonly folder: string;
  private readonly master: string;
  private readonly signal: AbortSignal;
  private readonly server: Server;
  private readonly child: ChildProcess;
  private readonly connected: Promise<Socket>;
  private readonly ended: Promise<void>;
  private readonly waitSeconds = Number(process.env.RIPARIAN_SPARK_WAIT) || WAIT_SECONDS;
  private patience: NodeJS.Timeout | undefined;
  private call: Call | null = null;
  private failure: Error | null = null;
  private log = '';

  constructor(submit: string, master: string, folder: string, signal: AbortSignal) {
    this.folder = folder;
    this.master = master;
    this.signal = signal;
    this.server = createServer().listen(join(folder, 'socket'));
    this.server.on('error', (error) => this.fail(error));
    this.connected = new Promise((resolve) => this.server.once('connection', resolve));
    void this.connected.then((socket) => this.listenTo(socket));

    const settings = master.startsWith('local') ? LOCAL_SETTINGS.flatMap((line) => ['--conf', line]) : [];
    const flags = ['--master', master, '--deploy-mode', 'client', ...settings];
    // In a group of its own, so that Java and Python can be ended together.
    this.child = spawn(submit, [...flags, join(folder, 'driver.py'), folder], { detached: true });
    for (const output of [this.child.stdout!, this.child.stderr!])
      output.setEncoding('utf8').on('data', (text) => (this.log = (this.log + text).slice(-LOG_CHARACTERS)));
    this.child.on('error', (error) => this.fail(explainFailure(error.message)));
    this.ended = new Promise((resolve) => this.child.on('close', () => resolve()));
    void this.ended.then(() => this.fail(explainFailure(this.log)));
    signal.addEventListener('abort', this.cancel);
    const seconds = Math.max(this.waitSeconds, WAIT_SECONDS);
    this.waitFor(seconds, `Spark did not start on ${master}`, 'Check that the cluster has room for a job');
  }

  /** Calls a method of the Python class. One call at a time. */
  ask<Result>(method: string, request: object, onTasksDone: Call['onTasksDone'] = () => {}): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.call = { resolve, reject, onTasksDone };
      void this.connected.then((socket) => socket.write(`${JSON.stringify({ method, ...request })}\n`));
    });
  }

  /** Resolves once the job's processes on this machine are gone. The cluster then ends the job's executors. */
  async stop(): Promise<void> {
    this.signal.removeEventListener('abort', this.cancel);
    clearTimeout(this.patience);
    this.server.close();
    void this.connected.then((socket) => socket.destroy());
    if (this.failure) this.signalGroup('SIGTERM');
    // Only a cancel is in a hurry. A job that is killed counts as failed in a cluster's history.
    const grace = this.signal.aborted ? STOP_MS : 10 * STOP_MS;
    await Promise.race([this.ended, sleep(grace, undefined, { ref: false })]);
    this.signalGroup('SIGKILL');
  }

  private readonly cancel = (): void => this.fail(new CancelledError());

  private listenTo(socket: Socket): void {
    // A broken connection shows as the end of the process.
    const lines = createInterface(socket).on('error', () => undefined);
    lines.on('line', (line) => this.receive(JSON.parse(line) as Message));
  }

  private receive(message: Message): void {
    if ('status' in message && message.status.waiting) {
      const advice =
        'Check that it has workers with free cores and memory, and that they can reach this machine';
      return this.waitFor(this.waitSeconds, `No worker of ${this.master} took the job`, advice);
    }
    clearTimeout(this.patience);
    this.patience = undefined;
    if ('status' in message) this.call?.onTasksDone(message.status.done);
    else if ('error' in message) this.call?.reject(explainFailure(message.error));
    else this.call?.resolve(message.result);
  }

  private waitFor(seconds: number, fault: string, advice: string): void {
    const message = `${fault} within ${seconds} s. ${advice}, or wait longer (RIPARIAN_SPARK_WAIT).`;
    this.patience ??= setTimeout(() => this.fail(new UserError(message)), seconds * 1000).unref();
  }

  private fail(error: Error): void {
    this.failure ??= error;
    this.call?.reject(this.failure);
  }

  private signalGroup(signal: NodeJS.Signals): void {
    try {
      if (this.child.pid !== undefined) process.kill(-this.child.pid, signal);
    } catch {
      // It has ended already.
    }
  }
}
