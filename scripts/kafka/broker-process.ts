import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';

const READY = 'Kafka Server started';
const KEPT_LOG_CHARACTERS = 8000;
const START_DEADLINE_MS = 120_000;
const STOP_DEADLINE_MS = 20_000;

/** One life of the broker's Java. */
export class BrokerProcess {
  readonly ready: Promise<void>;
  /** With the end of its log. */
  readonly exited: Promise<string>;
  private readonly keeper: ChildProcess;

  constructor(javaArguments: string[], temporaryFolder: string) {
    this.keeper = fork(join(import.meta.dirname, 'keeper.ts'), [temporaryFolder, ...javaArguments], {
      execArgv: [],
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    let log = '';
    this.exited = new Promise((resolve) => this.keeper.on('close', () => resolve(log)));
    const deadline = setTimeout(() => this.send('SIGKILL'), START_DEADLINE_MS);
    this.ready = new Promise<void>((resolve, reject) => {
      for (const output of [this.keeper.stdout, this.keeper.stderr]) {
        output?.setEncoding('utf8').on('data', (text: string) => {
          log = log.slice(-KEPT_LOG_CHARACTERS) + text;
          if (log.includes(READY)) resolve();
        });
      }
      void this.exited.then(() => reject(new Error(`Kafka did not start.\n${log}`)));
    }).finally(() => clearTimeout(deadline));
  }

  async stop(signal: 'SIGTERM' | 'SIGKILL'): Promise<void> {
    const deadline = setTimeout(() => this.send('SIGKILL'), STOP_DEADLINE_MS);
    this.send(signal);
    await this.exited;
    clearTimeout(deadline);
  }

  private send(signal: NodeJS.Signals): void {
    // It may have ended already.
    this.keeper.send(signal, () => undefined);
  }
}
