/** Runs a consumer, ours or the bare one, and follows its windows. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { UserError } from '../../app/common/errors.ts';
import type { WindowSummary } from '../../app/stream/types.ts';
import { readCpuSeconds, readMemory } from '../measure/processes.ts';
import { BENCH } from '../paths.ts';
import { riparianCommand } from '../riparian.ts';
import type { Run } from '../suite.ts';

export interface Reading {
  broker: string;
  topic: string;
  limit: number;
}

export interface Sample extends Pick<WindowSummary, 'rows' | 'rowsPerSecond' | 'totals'> {
  at: number;
  residentBytes: number;
  cpuSeconds: number;
}

export function bareConsumer(reading: Reading): string[] {
  return [process.execPath, join(BENCH, 'jobs/bare-consumer.ts'), JSON.stringify(reading)];
}

export function monitor(run: Run, model: string, { broker, topic, limit }: Reading): string[] {
  const source = ['--brokers', broker, '--topic', topic, '--from-beginning'];
  return riparianCommand(run, 'stream', ['monitor', model, ...source, '--limit', `${limit}`]);
}

/** A sample for each window. `onWindow` gets the number so far, and can stop the consumer. */
export async function follow(
  run: Run,
  [command, ...args]: string[],
  onWindow: (windows: number, stop: () => void) => void = () => undefined,
): Promise<Sample[]> {
  const child = spawn(command, args, {
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: run.options.timeLimit * 1000,
  });
  const stop = (): void => void child.kill();
  process.on('exit', stop);
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]);
  const samples: Sample[] = [];
  for await (const line of createInterface(child.stdout)) {
    const { rows, rowsPerSecond, totals } = JSON.parse(line) as WindowSummary;
    const [{ residentBytes }] = readMemory([child.pid!]);
    samples.push({
      rows,
      rowsPerSecond,
      totals,
      at: performance.now() / 1000,
      residentBytes,
      cpuSeconds: readCpuSeconds(child.pid!),
    });
    onWindow(samples.length, stop);
  }
  const [[status], errors] = await ended;
  process.off('exit', stop);
  if (status !== 0) throw new UserError(`A consumer failed or ran out of time.\n${errors}`);
  return samples;
}

/** Over the windows that had rows, which leaves out starting and joining the group. */
export function throughput(samples: Sample[]): number {
  const busy = samples.filter(({ rows }) => rows > 0);
  const seconds = busy.reduce((total, { rows, rowsPerSecond }) => total + rows / rowsPerSecond, 0);
  return (samples.at(-1)?.totals.rows ?? 0) / seconds;
}
