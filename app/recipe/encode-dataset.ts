import { inTurns } from '../common/in-turns.ts';
import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import { DatasetFile } from '../store/dataset-file.ts';
import { createMatrix, type FeatureMatrix, rowsFrom } from './feature-matrix.ts';
import { NO_CLASS } from './labels.ts';
import type { Plan } from './plan.ts';
import { featureShapes, type Recipe, rowStride } from './recipe.ts';
import { RowEncoder } from './row-encoder.ts';

export interface EncodedSplit {
  train: FeatureMatrix;
  test: FeatureMatrix;
}

interface Setup extends EncodedSplit {
  path: string;
  recipe: Recipe;
  positions: number[];
  classes: Uint16Array;
  isTraining: Uint8Array;
}

/** A chunk, and where its rows go in the two matrices. */
interface Placement {
  chunk: number;
  train: number;
  test: number;
}

export const encodeChunkJob: WorkerJob<Setup, Placement, void> = {
  name: 'encode-chunk',
  start(setup) {
    const file = new DatasetFile(setup.path);
    const encoder = new RowEncoder(setup.recipe, setup.positions);
    return {
      run(placement) {
        const { firstRow, rows } = file.chunks[placement.chunk];
        const classes = setup.classes.subarray(firstRow, firstRow + rows);
        const isTraining = setup.isTraining.subarray(firstRow, firstRow + rows);
        const write = encoder.prepare(file.chunk(placement.chunk));
        for (const side of ['train', 'test'] as const) {
          const matrix = setup[side];
          const chosen = rowsOnSide(classes, isTraining, Number(side === 'train'));
          chosen.forEach((row, index) => (matrix.classes[placement[side] + index] = classes[row]));
          for (let done = 0; done < chosen.length;) {
            const target = rowsFrom(matrix, placement[side] + done, chosen.length - done);
            write(chosen.subarray(done, (done += target.length / matrix.stride)), target);
          }
        }
      },
      close: () => file.close(),
    };
  },
};

function rowsOnSide(classes: Uint16Array, isTraining: Uint8Array, side: number): Int32Array {
  const rows = new Int32Array(classes.length);
  let count = 0;
  for (let row = 0; row < classes.length; row++) {
    if (isTraining[row] === side && classes[row] !== NO_CLASS) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

/** Applies the recipe to the plan's training rows and held-out rows. */
export async function encodeDataset(context: WorkContext, plan: Plan, recipe: Recipe): Promise<EncodedSplit> {
  const file = new DatasetFile(plan.table.path);
  file.close();
  const advance = startPhase(context, 'Encoding rows', 'rows', file.rows);
  const { classes } = plan.labels;
  const { isTraining, trainRows, testRows } = plan.split;
  const stride = rowStride(featureShapes(recipe).length);
  const matrices = { train: createMatrix(trainRows, stride), test: createMatrix(testRows, stride) };

  let train = 0;
  let labelled = 0;
  const placements: Placement[] = [];
  function place(chunk: number): void {
    const { firstRow, rows } = file.chunks[chunk];
    placements.push({ chunk, train, test: labelled - train });
    for (let row = firstRow; row < firstRow + rows; row++) {
      train += isTraining[row];
      labelled += Number(classes[row] !== NO_CLASS);
    }
  }
  await inTurns(file.chunks.length, context.signal, place, 1);
  const positions = recipe.inputs.map(({ name }) => file.columns.indexOf(name));
  const setup = { ...matrices, path: file.path, recipe, positions, classes, isTraining };
  await collectJob(context, encodeChunkJob, setup, placements, ({ chunk }) =>
    advance(file.chunks[chunk].rows),
  );
  return matrices;
}
