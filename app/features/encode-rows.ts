import { sum } from '../common/arrays.ts';
import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import { readValues } from '../ingest/chunk.ts';
import { labelReader } from '../model/label-reader.ts';
import type { ScoringModel } from '../model/model.ts';
import { spreadSample } from '../profile/row-sample.ts';
import { RowEncoder } from '../recipe/row-encoder.ts';
import { chosenRowsAt } from '../recipe/split.ts';
import { DatasetFile, withDatasetFile } from '../store/dataset-file.ts';
import type { LabelledRows } from './permutation.ts';
import { SHUFFLED_ROWS } from './thresholds.ts';

interface Table {
  model: ScoringModel;
  path: string;
  /** Where the recipe's inputs and its target are in the data set. */
  positions: number[];
  target: number;
}

export const encodeRowsJob: WorkerJob<Table & { rows: Int32Array }, number, LabelledRows> = {
  name: 'encode-rows',
  start({ model, path, positions, target, rows }) {
    const file = new DatasetFile(path);
    const encoder = new RowEncoder(model.recipe, positions);
    const readLabel = labelReader(model);
    return {
      run(chunk) {
        const { firstRow } = file.chunks[chunk];
        const labels = file.column(target, chunk);
        const truths = readValues(labels.dictionary).map(readLabel);
        const own = rows
          .map((row) => row - firstRow)
          .filter(
            (row) => row >= 0 && row < labels.codes.length && typeof truths[labels.codes[row]] === 'number',
          );
        const codes = new Uint16Array(own.length * encoder.stride);
        if (own.length > 0) encoder.prepare(file.chunk(chunk))(own, codes);
        return { codes, classes: Uint16Array.from(own, (row) => truths[labels.codes[row]] as number) };
      },
      close: () => file.close(),
    };
  },
};

/** A sample of the rows that are 1 in `chosen`, less those without a label that the model knows. */
export async function encodeLabelledRows(
  context: WorkContext,
  table: Table,
  chosen: Uint8Array,
  seed: number,
): Promise<LabelledRows> {
  const rows = chosenRowsAt(chosen, spreadSample(sum(chosen), SHUFFLED_ROWS, seed));
  const chunks = await withDatasetFile(table.path, (file) => [...file.chunks.keys()]);
  const advance = startPhase(context, 'Encoding rows', 'steps', chunks.length);
  const setup = { ...table, rows };
  const parts = await collectJob(context, encodeRowsJob, setup, chunks, () => advance(1));
  const joined = (key: keyof LabelledRows): Uint16Array =>
    Uint16Array.from(parts.flatMap((part) => [...part[key]]));
  return { codes: joined('codes'), classes: joined('classes') };
}
