import { statSync } from 'node:fs';
import { bytesOf } from '../../common/arrays.ts';
import { deriveSeed, Random } from '../../common/random.ts';
import type { Block } from '../../ingest/blocks.ts';
import { valueReader } from '../../ingest/chunk.ts';
import { REJECTIONS_NAMED } from '../../ingest/rejection-summary.ts';
import { wholeRecordsLength } from '../../ingest/scanner.ts';
import type { RejectedRow } from '../../ingest/types.ts';
import { RECIPE_SAMPLE_BYTES, RECIPE_SAMPLE_ROWS } from '../thresholds.ts';
import { lotDrawer, readSplit, type Split } from './read-split.ts';
import type { SparkStep } from './step.ts';

export interface SampledRow {
  split: number;
  /** Among its split's. */
  row: number;
  lot: number;
  cells: string[];
}

export interface Survey {
  lines: number;
  rows: number;
  rejectedRows: number;
  /** The first few, with their lines counted from the split's start. */
  rejected: RejectedRow[];
  warnings: string[];
  /** Then the split was cut inside a row, unless it is its file's last. */
  endsInQuotes: boolean;
  sample: SampledRow[];
}

/** Counts a split's good and bad rows, and draws its `share` of the sample. */
export const surveyStep: SparkStep<{ target: number; seed: number }, Split & { share: number }, Survey> = {
  name: 'survey',
  async run({ target, seed }, split, context) {
    const { lines, input } = context;
    const survey: Survey = {
      ...{ lines, rows: 0, rejectedRows: 0, rejected: [] },
      ...{ warnings: [], endsInQuotes: false, sample: [] },
    };
    const chance =
      split.share * Math.min(RECIPE_SAMPLE_ROWS / lines, RECIPE_SAMPLE_BYTES / statSync(input).size);
    const random = new Random(deriveSeed(seed, split.index));
    const drawLots = lotDrawer(target, seed);
    function checkEnd({ bytes, length }: Block): void {
      survey.endsInQuotes =
        wholeRecordsLength(bytesOf(bytes).subarray(0, length), split.part.dialect) < length;
    }

    for await (const chunk of readSplit(split, context, checkEnd, (text) => survey.warnings.push(text))) {
      survey.rows += chunk.rows;
      survey.rejectedRows += chunk.rejected.length;
      survey.rejected.push(...chunk.rejected.slice(0, REJECTIONS_NAMED - survey.rejected.length));
      const picks = chunk.keptRows.filter(() => random.fraction() < chance);
      if (picks.length === 0) continue;
      const lots = drawLots(chunk);
      const { columns } = chunk.mapColumns(({ dictionary, codes }) => {
        const read = valueReader(dictionary, picks.length);
        return picks.map((row) => read(codes[row]));
      });
      picks.forEach((row, pick) =>
        survey.sample.push({
          split: split.index,
          row: chunk.firstRow + row,
          lot: lots[row],
          cells: columns.map((cells) => cells[pick]),
        }),
      );
    }
    return survey;
  },
};
