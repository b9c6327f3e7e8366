import { inTurns } from '../common/in-turns.ts';
import { deriveSeed, Random } from '../common/random.ts';
import { valueHasher } from '../ingest/value-hashes.ts';
import type { DatasetFile } from '../store/dataset-file.ts';

const LOT_BITS = 10;
export const LOTS = 1 << LOT_BITS;
export const NO_LOT = 0xffff;
const ROWS_CHECKED_FOR_REPEATS = 20_000;
/** With more, searches for a free slot are hardly shorter. */
const SLOTS_PER_ROW = 1.5;
/** Rows whose slots are fetched from memory together. */
const ROWS_READ_AHEAD = 128;

export interface Lots {
  /** `NO_LOT` for a row that takes no part. */
  byRow: Uint16Array;
  /** Among rows spread over the table, the share that repeat another but for the label. */
  repeatedShare: number;
}

/** Gives each new fingerprint the next random lot, so a lot depends on where a row first occurs, not on its text. */
class LotTable {
  /** Two words a slot: a fingerprint's high word, and what fits of its low word above the lot. */
  private readonly slots: Int32Array;
  private readonly ahead = new Int32Array(ROWS_READ_AHEAD);
  private readonly random: Random;

  constructor(rows: number, seed: number) {
    this.slots = new Int32Array(2 * Math.ceil(SLOTS_PER_ROW * rows + 1));
    this.random = new Random(seed);
  }

  /** Fills in the lots of the rows that do not have `NO_LOT`. */
  deal(fingerprints: Int32Array, lots: Uint16Array): void {
    const { slots, ahead } = this;
    for (let start = 0; start < lots.length; start += ROWS_READ_AHEAD) {
      const end = Math.min(lots.length, start + ROWS_READ_AHEAD);
      for (let row = start; row < end; row++) ahead[row - start] = slots[this.slotOf(fingerprints[2 * row])];
      for (let row = start; row < end; row++)
        if (lots[row] !== NO_LOT) lots[row] = this.lotOf(fingerprints[2 * row], fingerprints[2 * row + 1]);
    }
  }

  private slotOf(low: number): number {
    return (((low >>> 0) * 2 ** -32 * (this.slots.length >>> 1)) | 0) << 1;
  }

  private lotOf(low: number, high: number): number {
    const { slots } = this;
    // Zero marks an empty slot.
    const mark = high || 1;
    let slot = this.slotOf(low);
    for (; slots[slot] !== 0; slot = slot + 2 < slots.length ? slot + 2 : 0) {
      const lot = slots[slot + 1] ^ (low << LOT_BITS);
      if (slots[slot] === mark && lot >>> LOT_BITS === 0) return lot;
    }
    const lot = this.random.below(LOTS);
    slots[slot] = mark;
    slots[slot + 1] = (low << LOT_BITS) | lot;
    return lot;
  }
}

/**
 * Deals rows into lots at random. Rows that are alike in all their cells but the label share a lot. If the label
 * counted, a test set could get one answer to a question and leave training only the other.
 */
export async function drawLots(
  file: DatasetFile,
  target: number,
  takesPart: (row: number) => boolean,
  seed: number,
  signal: AbortSignal,
): Promise<Lots> {
  const byRow = new Uint16Array(file.rows);
  let rows = 0;
  await inTurns(file.rows, signal, (start, end) => {
    for (let row = start; row < end; row++) {
      if (takesPart(row)) rows++;
      else byRow[row] = NO_LOT;
    }
  });

  const table = new LotTable(rows, deriveSeed(seed, 0));
  const hashLabels = valueHasher(target);
  const checkEvery = Math.ceil(rows / ROWS_CHECKED_FOR_REPEATS);
  const checked: number[] = [];
  let nextChecked = 0;

  function drawChunk(chunk: number): void {
    const { dictionary, codes } = file.column(target, chunk);
    const words = subtractHashes(file.fingerprints(chunk), hashLabels(dictionary), codes);
    const { firstRow } = file.chunks[chunk];
    const lots = byRow.subarray(firstRow, firstRow + codes.length);
    table.deal(words, lots);
    // By the row's place in the table, since chunks end elsewhere in a file with longer text.
    for (; nextChecked < firstRow + codes.length; nextChecked += checkEvery)
      if (byRow[nextChecked] !== NO_LOT) checked.push(words[2 * (nextChecked - firstRow)]);
  }
  await inTurns(file.chunks.length, signal, drawChunk, 1);
  return { byRow, repeatedShare: 1 - new Set(checked).size / checked.length };
}

/** Takes one column out of the fingerprints, in place. Each number is two words, the low one first. */
function subtractHashes(fingerprints: Int32Array, hashes: Int32Array, codes: Uint16Array): Int32Array {
  for (let row = 0; row < codes.length; row++) {
    const low = hashes[2 * codes[row]];
    const borrow = Number(fingerprints[2 * row] >>> 0 < low >>> 0);
    fingerprints[2 * row] -= low;
    fingerprints[2 * row + 1] -= hashes[2 * codes[row] + 1] + borrow;
  }
  return fingerprints;
}
