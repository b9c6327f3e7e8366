/**
 * Holds out a share of each class for testing. A row's fingerprint puts it in one of many lots, and
 * whole lots are held out, so duplicate rows always fall on the same side.
 */
import { sharedArray, sum } from '../common/arrays.ts';
import { inTurns } from '../common/in-turns.ts';
import { deriveSeed, scramble } from '../common/random.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { type Labels, NO_CLASS } from './labels.ts';
import { MAX_TEST_ROWS, TEST_SHARE } from './thresholds.ts';

export interface Split {
  /** For each row, 1 if it is for training. Any other row with a class is for testing. */
  isTraining: Uint8Array;
  trainRows: number;
  testRows: number;
  /** Training rows by class. */
  classCounts: number[];
}

const LOT_BITS = 10;
const LOTS = 1 << LOT_BITS;

export async function splitRows(
  file: DatasetFile,
  labels: Labels,
  options: { holdOut: boolean; seed: number },
  signal: AbortSignal,
): Promise<Split> {
  const { classes } = labels;
  const lots = options.holdOut ? await drawLots(file, options.seed, signal) : new Uint16Array(file.rows);
  const lotSizes = new Int32Array(labels.names.length * LOTS);
  await inTurns(file.rows, signal, (start, end) => {
    for (let row = start; row < end; row++) {
      if (classes[row] !== NO_CLASS) lotSizes[classes[row] * LOTS + lots[row]]++;
    }
  });

  const rows = sum(lotSizes);
  const share = options.holdOut ? Math.min(TEST_SHARE, MAX_TEST_ROWS / rows) : 0;
  const isTrainingLot = new Uint8Array(lotSizes.length).fill(1);
  const classCounts: number[] = [];
  // What one class cannot give is asked of the next, so that many small classes still give their share.
  let owed = 0;
  for (let start = 0; start < lotSizes.length; start += LOTS) {
    const classRows = sum(lotSizes.subarray(start, start + LOTS));
    const wanted = share * classRows + Math.max(-1, Math.min(1, owed));
    let held = 0;
    for (let lot = start; lot < start + LOTS; lot++) {
      const size = lotSizes[lot];
      if (held + size / 2 > wanted || (held + size) * 2 > classRows) continue;
      isTrainingLot[lot] = 0;
      held += size;
    }
    owed = wanted - held;
    classCounts.push(classRows - held);
  }

  const isTraining = sharedArray(Uint8Array, file.rows);
  await inTurns(file.rows, signal, (start, end) => {
    for (let row = start; row < end; row++) {
      if (classes[row] !== NO_CLASS) isTraining[row] = isTrainingLot[classes[row] * LOTS + lots[row]];
    }
  });
  const trainRows = sum(classCounts);
  return { isTraining, trainRows, testRows: rows - trainRows, classCounts };
}

async function drawLots(file: DatasetFile, seed: number, signal: AbortSignal): Promise<Uint16Array> {
  const salt = deriveSeed(seed, 0);
  const lots = new Uint16Array(file.rows);
  function drawChunk(chunk: number): void {
    const { firstRow, rows } = file.chunks[chunk];
    const fingerprints = file.fingerprints(chunk);
    for (let row = 0; row < rows; row++) {
      lots[firstRow + row] = scramble(fingerprints[2 * row] ^ salt) >>> (32 - LOT_BITS);
    }
  }
  await inTurns(file.chunks.length, signal, drawChunk, 1);
  return lots;
}

/** The data set's rows that are at the ascending `positions` among the training rows. */
export function trainingRowsAt({ isTraining }: Split, positions: Int32Array): Int32Array {
  const rows = sharedArray(Int32Array, positions.length);
  for (let row = 0, position = 0, next = 0; next < positions.length; row++) {
    if (isTraining[row] === 1 && positions[next] === position++) rows[next++] = row;
  }
  return rows;
}
