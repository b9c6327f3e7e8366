import { formatCount } from '../../app/common/wording.ts';
import { formatScore, harmless, NO_VALUE } from '../../cli/output/text.ts';

function threeDigits(value: number): string {
  return value >= 100 ? formatCount(Math.round(value)) : `${Number(value.toPrecision(3))}`;
}

function formatBytes(bytes: number): string {
  return bytes >= 1e9 ? `${threeDigits(bytes / 1e9)} GB` : `${threeDigits(bytes / 1e6)} MB`;
}

const FORMATS = {
  text: String,
  count: (count) => formatCount(Math.round(count)),
  seconds: (seconds) => (seconds < 0.1 ? `${threeDigits(seconds * 1000)} ms` : `${threeDigits(seconds)} s`),
  bytes: formatBytes,
  ratio: (ratio) => `${threeDigits(ratio)}×`,
  share: (share) => `${threeDigits(share * 100)}%`,
  score: formatScore,
} satisfies Record<string, (value: number) => string>;

export type Unit = keyof typeof FORMATS;
export type Cell = number | string | null | undefined;

export function formatCell(cell: Cell, unit: Unit): string {
  if (typeof cell === 'string') return harmless(cell).replaceAll('|', '\\|');
  return cell === undefined || cell === null ? NO_VALUE : FORMATS[unit](cell);
}

/** Undefined when a side was not measured. */
export function ratio(value: number | undefined, base: number | undefined): number | undefined {
  return value === undefined || !base ? undefined : value / base;
}
