/** Runs one contestant under a watchdog. Riparian and every peer are measured by this one function. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { MemoryWatch, SAMPLE_MILLISECONDS } from './memory-watch.ts';
import { kill, processTree } from './processes.ts';

export interface Limits {
  /** In seconds. */
  timeLimit: number;
  /** In gigabytes. */
  memoryLimit: number;
}

export interface Failure {
  /** Passing a limit is a result. Anything else is a fault, to be mended. */
  kind: 'limit' | 'fault';
  cause: string;
  /** The end of what the process wrote to standard error. */
  log?: string;
}

export interface Outcome<Findings> {
  /** From start to exit. Absent after a failure. */
  seconds?: number;
  peakBytes: number;
  largestProcessBytes: number;
  /** The JSON objects that it printed, merged. After a failure, those that it got as far as. */
  findings: Partial<Findings>;
  failure?: Failure;
}

/** A runtime can refuse memory before the watchdog sees it in use. */
const REFUSED_MEMORY = /OutOfMemory|MemoryError|bad_alloc|heap out of memory|memory allocation of \d+ bytes/;
const LOG_CHARACTERS = 4000;
const CAUSE_CHARACTERS = 200;

function mergeFindings<Findings>(output: string): Partial<Findings> {
  // What follows the last newline was cut off by a kill.
  const lines = output.split('\n').slice(0, -1);
  return Object.assign({}, ...lines.filter((line) => line.startsWith('{"')).map((line) => JSON.parse(line)));
}

function explainExit(status: number | null, signal: string | null, errors: string): Failure {
  const log = errors.slice(-LOG_CHARACTERS);
  const refusal = REFUSED_MEMORY.exec(errors);
  if (refusal) return { kind: 'limit', cause: `out of memory (${refusal[0]})`, log };
  const lines = errors.trim().split('\n');
  const message = lines.filter((line) => /^[\w.]*(Error|Exception)\b/.test(line)).at(-1) ?? lines.at(-1);
  const cause = signal ? `ended by ${signal}` : message || `exit status ${status}`;
  return { kind: 'fault', cause: `failed: ${cause.slice(0, CAUSE_CHARACTERS)}`, log };
}

function passedLimit(
  { timeLimit, memoryLimit }: Limits,
  seconds: number,
  bytes: number,
): Failure | undefined {
  if (bytes > memoryLimit * 1e9) return { kind: 'limit', cause: `out of memory (> ${memoryLimit} GB)` };
  if (seconds > timeLimit) return { kind: 'limit', cause: `out of time (> ${timeLimit} s)` };
}

export async function measure<Findings>(
  [command, ...args]: string[],
  limits: Limits,
  env: NodeJS.ProcessEnv = process.env,
): Promise<Outcome<Findings>> {
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const child = spawn(command, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const root = child.pid;
  if (root === undefined) {
    const [error] = (await once(child, 'error')) as [Error];
    const failure: Failure = { kind: 'fault', cause: `failed: ${error.message}` };
    return { peakBytes: 0, largestProcessBytes: 0, findings: {}, failure };
  }
  const printed = Promise.all([text(child.stdout), text(child.stderr)]);

  // A descendant can lead a group of its own, as Electron does.
  const killAll = (): void => [-root, ...processTree(root)].forEach(kill);
  const memory = new MemoryWatch(root);
  let failure: Failure | undefined;
  const watchdog = setInterval(() => {
    memory.sample();
    failure ??= passedLimit(limits, elapsed(), memory.peakBytes);
    if (failure) killAll();
  }, SAMPLE_MILLISECONDS);
  process.prependListener('exit', killAll);

  const [status, signal] = (await once(child, 'exit')) as [number | null, string | null];
  const seconds = elapsed();
  clearInterval(watchdog);
  process.off('exit', killAll);
  // Nothing that it left behind may take time from the next contestant.
  kill(-root);

  const [output, errors] = await printed;
  if (status !== 0) failure ??= explainExit(status, signal, errors);
  return {
    seconds: failure ? undefined : seconds,
    peakBytes: memory.peakBytes,
    largestProcessBytes: memory.largestProcessBytes,
    findings: mergeFindings(output),
    failure,
  };
}
