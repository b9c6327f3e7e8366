/** The page is in English, so its numbers are too. */
const LOCALE = 'en-US';
const NO_VALUE = '–';

const whole = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const compact = new Intl.NumberFormat(LOCALE, { notation: 'compact', maximumSignificantDigits: 3 });
const significant = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 6 });
const clock = new Intl.DateTimeFormat(LOCALE, { timeStyle: 'medium', hourCycle: 'h23' });
const moment = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'short', hourCycle: 'h23' });
const shortMoment = new Intl.DateTimeFormat(LOCALE, {
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  hourCycle: 'h23',
});

export const formatCount = (count: number): string => whole.format(count);
export const formatCompact = (count: number): string => compact.format(count);
export const formatClock = (milliseconds: number): string => clock.format(milliseconds);
export const formatMoment = (time: string | number): string => moment.format(new Date(time));
export const formatShortMoment = (milliseconds: number): string => shortMoment.format(milliseconds);
export const formatScore = (score?: number | null): string => score?.toFixed(3) ?? NO_VALUE;
export const fileName = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;

export function formatNumber(value: number): string {
  return Math.abs(value) >= 1000 ? whole.format(value) : significant.format(value);
}

/** Cuts the long tail of a computed number, and keeps enough for a coordinate. Other text stays as it is. */
export function roundLongDecimal(text: string): string {
  if (!/^-?\d+\.\d{7,}(e-\d+)?$/.test(text)) return text;
  const value = Number(text);
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(6) : value.toFixed(6)));
}

/** Long names often differ only at their ends, so they lose their middle. */
export function shorten(name: string, length: number): string {
  const letters = [...name];
  if (letters.length <= length) return name;
  const tail = Math.floor(length / 3);
  return `${letters.slice(0, length - tail - 1).join('')}…${letters.slice(letters.length - tail).join('')}`;
}

export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** Never rounds to "none" or "all" when that is not so. */
export function formatPercent(share?: number | null): string {
  if (share === null || share === undefined || Number.isNaN(share)) return NO_VALUE;
  if (share > 0 && share < 0.0005) return '<0.1%';
  if (share < 1 && share >= 0.9995) return '>99.9%';
  return `${(share * 100).toFixed(1)}%`;
}

export function formatBytes(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  const amount = bytes / 1000 ** power;
  return `${amount.toFixed(power > 0 && amount < 10 ? 1 : 0)} ${units[power]}`;
}

export function formatDuration(seconds: number): string {
  const rounded = Math.max(1, Math.round(seconds));
  if (rounded < 60) return `${rounded} s`;
  if (rounded < 3600) return `${Math.floor(rounded / 60)} min ${rounded % 60} s`;
  return `${Math.floor(rounded / 3600)} h ${Math.floor((rounded % 3600) / 60)} min`;
}

export function formatRate(perSecond: number): string {
  return perSecond > 0 && perSecond < 10 ? perSecond.toFixed(1) : formatCount(perSecond);
}

export function formatLatency(milliseconds?: number): string {
  if (milliseconds === undefined) return NO_VALUE;
  // A message that is read from the beginning of a topic may be days old.
  if (milliseconds >= 3_600_000) return `${formatCount(milliseconds / 3_600_000)} h`;
  if (milliseconds >= 100_000) return `${formatCount(milliseconds / 60_000)} min`;
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds < 100 ? milliseconds.toFixed(1) : formatCount(milliseconds)} ms`;
}
