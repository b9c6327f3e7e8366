/** Finds the pairs of columns that hold places, by their names and by the range of their values. */
import { sum } from '../common/arrays.ts';
import type { ColumnProfile, Profile } from '../profile/types.ts';
import { COORDINATE_DECIMALS, NEAR_ORIGIN_DEGREES, ON_GLOBE_SHARE } from './thresholds.ts';
import type { CoordinatePair } from './types.ts';

export const MOST_DEGREES = { latitude: 90, longitude: 180 };

/** Names are matched as lower-case words, and the long words also at the end of one, as in `startlat`. */
const LATITUDE = /latitud[eo]?|lat\b|\by\b/;
const LONGITUDE = /longitud[eo]?|(?:long?|lng)\b|\bx\b/;

interface Axis {
  column: ColumnProfile;
  /** The name without the word for the axis, which the two of a pair share. */
  stem: string;
  /** It is called x or y, as much else is. */
  isLetter: boolean;
}

function wordsOf(name: string): string {
  const parted = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/([XY])(\p{Lu}\p{Ll})/gu, '$1 $2');
  return (parted.toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? []).join(' ');
}

function isOnGlobe({ kind, histogram }: ColumnProfile, limit: number): boolean {
  if (kind !== 'number' || !histogram) return false;
  const within = histogram.bins.filter(({ from, to }) => from <= limit && to > -limit);
  const rows = (bins: { count: number }[]): number => sum(bins.map(({ count }) => count));
  return rows(within) >= ON_GLOBE_SHARE * rows(histogram.bins);
}

function findAxes({ columns }: Profile, word: RegExp, limit: number): Axis[] {
  return columns.flatMap((column) => {
    const words = wordsOf(column.name);
    const match = word.exec(words);
    if (!match || !isOnGlobe(column, limit)) return [];
    return { column, stem: words.replace(word, '').replaceAll(' ', ''), isLetter: match[0].length === 1 };
  });
}

function looksLikePlaces(pair: ColumnProfile[]): boolean {
  const fine = new RegExp(`[.,]\\d{${COORDINATE_DECIMALS}}`);
  return (
    pair.every(({ top }) => top.some(({ value }) => fine.test(value))) &&
    pair.some(({ histogram }) => Math.abs(histogram!.mean) > NEAR_ORIGIN_DEGREES)
  );
}

export function findCoordinates(profile: Profile): CoordinatePair[] {
  const longitudes = findAxes(profile, LONGITUDE, MOST_DEGREES.longitude);
  return findAxes(profile, LATITUDE, MOST_DEGREES.latitude).flatMap(({ column, stem, isLetter }) => {
    const partner = longitudes.find(
      (other) => other.column !== column && other.stem === stem && other.isLetter === isLetter,
    );
    if (!partner || (isLetter && !looksLikePlaces([column, partner.column]))) return [];
    return { latitude: column.name, longitude: partner.column.name };
  });
}
