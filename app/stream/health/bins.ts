/** Gathers a feature's codes, of which there may be thousands, into bins that a few hundred rows can fill. */
import { range, sum } from '../../common/arrays.ts';
import { compareText } from '../../common/wording.ts';
import { FIRST_LEVEL_CODE, MISSING_CODE, OTHER_CODE } from '../../recipe/recipe.ts';
import { BINS, LEAST_BIN_SHARE, RARE_LEVEL_ROWS } from './thresholds.ts';

export const MISSING_BIN = 0;
/** Unseen and rare levels. It stays empty for a number. */
export const RARE_BIN = 1;

export interface Bins {
  binOfCode: Uint8Array;
  /** By bin, what fresh rows from the source of the training rows would look like. */
  expected: number[];
  /** By bin, the training rows themselves, which have fewer rare levels than fresh ones. */
  replayed: number[];
}

/** `counts` are training rows by code. */
export function numberBins(counts: number[]): Bins {
  const bins = startBins(counts);
  const codes = range(counts.length).filter((code) => code !== MISSING_CODE);
  addBins(bins, codes, counts, BINS.number);
  return { ...bins, replayed: bins.expected };
}

/**
 * Fresh rows have levels that training never saw. To expect as many, each training row is counted where
 * it would fall if the others were all of training, which is Good and Turing's estimate.
 */
export function categoryBins(counts: number[], levels: string[]): Bins {
  const bins = startBins(counts);
  const commonCounts = counts.map(() => 0);
  const common: number[] = [];
  for (let code = OTHER_CODE; code < counts.length; code++) {
    const others = code === OTHER_CODE ? 0 : counts[code] - 1;
    if (others <= RARE_LEVEL_ROWS) bins.expected[RARE_BIN] += counts[code];
    else commonCounts[code] = counts[code];
    if (code !== OTHER_CODE && counts[code] > RARE_LEVEL_ROWS) common.push(code);
  }
  // In order of frequency, the levels that were lucky in training would share bins that expect too much.
  common.sort((left, right) =>
    compareText(levels[left - FIRST_LEVEL_CODE], levels[right - FIRST_LEVEL_CODE]),
  );
  addBins(bins, common, commonCounts, BINS.category, sum(counts));
  const replayed = bins.expected.map(() => 0);
  counts.forEach((count, code) => (replayed[bins.binOfCode[code]] += count));
  return { ...bins, replayed };
}

function startBins(counts: number[]): Omit<Bins, 'replayed'> {
  const binOfCode = new Uint8Array(counts.length).fill(RARE_BIN);
  binOfCode[MISSING_CODE] = MISSING_BIN;
  return { binOfCode, expected: [counts[MISSING_CODE], 0] };
}

/** Cuts `codes`, in their order, into bins of about equal rows. A frequent code gets a bin to itself. */
function addBins(
  { binOfCode, expected }: Omit<Bins, 'replayed'>,
  codes: number[],
  counts: number[],
  wanted: number,
  rows: number = sum(counts),
): void {
  // Without the frequent codes, so that a column that is mostly zero still has bins for the rest.
  const rowsToShare = sum(codes.map((code) => counts[code]).filter((count) => count < rows / wanted));
  const binRows = Math.max(rowsToShare / wanted, LEAST_BIN_SHARE * rows);
  let filled = Infinity;
  for (const code of codes) {
    if (filled >= binRows || counts[code] >= binRows) {
      expected.push(0);
      filled = 0;
    }
    filled += counts[code];
    binOfCode[code] = expected.length - 1;
    expected[expected.length - 1] = filled;
  }
}
