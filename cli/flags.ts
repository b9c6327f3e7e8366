/** Readers of flag values. What they refuse is a wrong call, reported before any work starts. */
import { InvalidArgumentError, Option } from 'commander';
import { requestSchemas } from '../app/api.ts';
import { formatCount } from '../app/common/wording.ts';
import type { Selection } from '../app/recipe/selection/types.ts';
import type { WindowSize } from '../app/stream/types.ts';

const MILLISECONDS_IN: Record<string, number> = { ms: 1, s: 1000, m: 60_000 };

export function text(value: string): string {
  if (value === '') throw new InvalidArgumentError('It cannot be empty.');
  return value;
}

export function repeatedText(value: string, earlier: string[] = []): string[] {
  return [...earlier, text(value)];
}

export function integer(value: string): number {
  if (/^-?\d+$/.test(value) && Number.isSafeInteger(Number(value))) return Number(value);
  throw new InvalidArgumentError('Give a whole number.');
}

export function integerFrom(least: number, most: number | null = null): (value: string) => number {
  const range = most === null ? `of ${least} or more` : `from ${least} to ${formatCount(most)}`;
  return (value) => {
    const number = integer(value);
    if (number >= least && number <= (most ?? Infinity)) return number;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function selection(value: string): Selection {
  if (value === 'pca') return value;
  if (/^[1-9]\d{0,8}$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a number of columns, or "pca".');
}

export function positiveNumber(value: string): number {
  if (Number(value) > 0 && Number.isFinite(Number(value))) return Number(value);
  throw new InvalidArgumentError('Give a number above 0.');
}

export function secondsUpTo(most: number): (value: string) => number {
  return (value) => {
    const [, amount, unit = 's'] = /^(\d*\.?\d+)(ms|s|m)?$/.exec(value) ?? [];
    const seconds = (Number(amount) * MILLISECONDS_IN[unit]) / 1000;
    if (seconds > 0 && seconds <= most) return seconds;
    throw new InvalidArgumentError(`Give a time such as 30s or 5m, of up to ${formatCount(most)} seconds.`);
  };
}

export function windowSize(value: string): WindowSize {
  const [, amount, unit] = /^(\d*\.?\d+)(rows?|ms|s|m)$/.exec(value) ?? [];
  const isTime = unit in MILLISECONDS_IN;
  const size = isTime ? Math.round(Number(amount) * MILLISECONDS_IN[unit]) : Number(amount);
  if (Number.isSafeInteger(size) && size > 0) return isTime ? { milliseconds: size } : { rows: size };
  throw new InvalidArgumentError('Give a time such as 250ms, 2s or 1m, or a number of rows such as 500rows.');
}

export function threadsOption(): Option {
  const most = requestSchemas.train.shape.threads.unwrap().maxValue;
  return new Option('--threads <N>', 'worker threads to use').argParser(integerFrom(1, most));
}

export function share(value: string): number {
  if (value.trim() !== '' && Number(value) >= 0 && Number(value) <= 1) return Number(value);
  throw new InvalidArgumentError('Give a number from 0 to 1.');
}

export function orOff(read: (value: string) => number): (value: string) => number | 'off' {
  return (value) => (value === 'off' ? value : read(value));
}

export function nameList(value: string): string[] {
  const names = value.split(',').map((name) => name.trim());
  if (names.includes(''))
    throw new InvalidArgumentError('Give names with commas between them, and none empty.');
  return names;
}

export function hostAndPort(value: string): { host: string; port: number } {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]+)):(\d+)$/.exec(value) ?? [];
  if (Number(port) >= 1 && Number(port) <= 65_535) return { host: bracketed ?? plain, port: Number(port) };
  throw new InvalidArgumentError('Give a host and a port, such as localhost:6100.');
}
