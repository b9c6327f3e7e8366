import { deriveSeed, Random } from '../../common/random.ts';
import { readValues } from '../../ingest/chunk.ts';
import { ClueCounter } from '../../model/clue-counter.ts';
import { labelReader } from '../../model/label-reader.ts';
import type { PieceReading } from '../../model/reading-faults.ts';
import { RowEncoder } from '../../recipe/row-encoder.ts';
import type { Reading } from './count.ts';
import { lotDrawer, readSplit, type Split } from './read-split.ts';
import type { SparkStep } from './step.ts';

export interface Dealing extends Reading {
  labels: string[];
  /** Classes of which no row is held out, as none would be left to learn from. */
  keptWhole: number[];
  /** The first partitions, for training rows. Held-out rows go to so many after them. */
  shards: number;
  heldPartitions: number;
}

/** Some encoded rows of one chunk. */
export interface DealtRows {
  /** Spark delivers records in any order, and these restore one. */
  split: number;
  chunk: number;
  codes: Uint16Array;
  /** From the number of the model's labels on, positions in `unseenLabels`. */
  classes: Int32Array;
  unseenLabels: string[];
}

/** Encodes a split's labelled rows, and sends each to a shard at random, or to be scored. */
export const dealStep: SparkStep<Dealing, Split, PieceReading> = {
  name: 'deal',
  async run(setup, split, context) {
    const { recipe, positions, labels, shards, heldPartitions, heldShare, seed } = setup;
    const encoder = new RowEncoder(recipe, positions);
    const clueCounter = new ClueCounter(recipe.inputs, positions);
    const readLabel = labelReader(setup);
    const drawLots = lotDrawer(setup.target, seed);
    const keptWhole = new Set(setup.keptWhole);
    const random = new Random(deriveSeed(~seed, split.index));
    let rows = 0;
    let chunks = 0;

    for await (const chunk of readSplit(split, context)) {
      const lots = drawLots(chunk);
      const { dictionary, codes: cells } = chunk.column(setup.target);
      const unseenLabels: string[] = [];
      const classOf = readValues(dictionary)
        .map(readLabel)
        .map((truth) => (typeof truth === 'string' ? labels.length + unseenLabels.push(truth) - 1 : truth));
      const hands = Array.from({ length: shards + heldPartitions }, (): number[] => []);
      for (const row of chunk.keptRows) {
        const label = classOf[cells[row]];
        if (label === null) continue;
        const isHeld = lots[row] < heldShare && !keptWhole.has(label);
        hands[isHeld ? shards + random.below(heldPartitions) : random.below(shards)].push(row);
      }

      const write = encoder.prepare(chunk);
      hands.forEach((hand, partition) => {
        if (hand.length === 0) return;
        const codes = new Uint16Array(hand.length * encoder.stride);
        write(Int32Array.from(hand), codes);
        const classes = Int32Array.from(hand, (row) => classOf[cells[row]]!);
        const dealt: DealtRows = { split: split.index, chunk: chunks, codes, classes, unseenLabels };
        context.send(partition, dealt);
      });
      clueCounter.add(chunk);
      rows += chunk.rows;
      chunks++;
    }
    // The survey has counted the rejected rows.
    return { rows, rejected: [], malformed: encoder.malformed, clues: clueCounter.clues };
  },
};
