/** A column matters as much as the model gets worse when its values are shuffled among the rows. */
import { mean, range } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { startPhase } from '../common/progress.ts';
import { deriveSeed, Random } from '../common/random.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { collectJob, type WorkContext } from '../common/worker-pool.ts';
import { Tally } from '../evaluate/tally.ts';
import { forScoring } from '../model/chunk-scorer.ts';
import { createScorer, type ScoringModel } from '../model/model.ts';
import { featureShapes, rowStride } from '../recipe/recipe.ts';
import type { PermutationImportance } from './types.ts';

/** Encoded rows whose labels the model knows. */
export interface LabelledRows {
  codes: Uint16Array;
  classes: Uint16Array;
}

/** Null shuffles nothing. */
type Shuffle = { column: number; seed: number } | null;

interface Score {
  accuracy: number;
  logLoss: number;
}

export const shuffleColumnJob: WorkerJob<LabelledRows & { model: ScoringModel }, Shuffle, Score> = {
  name: 'shuffle-column',
  start({ model, codes, classes }, checkpoint) {
    const scorer = createScorer(model);
    const features = featureShapes(model.recipe);
    const stride = rowStride(features.length);
    return {
      run(shuffle) {
        const shuffled = codes.slice();
        if (shuffle) {
          const donors = Int32Array.from(classes.keys());
          new Random(shuffle.seed).shuffle(donors);
          // The features of one column move together, so that a date keeps its weekday.
          for (const feature of range(features.length).filter(
            (index) => features[index].column === shuffle.column,
          ))
            donors.forEach(
              (donor, row) => (shuffled[row * stride + feature] = codes[donor * stride + feature]),
            );
        }
        const tally = new Tally(model.labels);
        scorer.score(
          shuffled,
          classes.length,
          (row, predicted, probabilities) => tally.add(classes[row], predicted, probabilities),
          checkpoint,
        );
        const { accuracy, logLoss } = tally.finish(0);
        return { accuracy, logLoss };
      },
    };
  },
};

export async function permutationImportance(
  context: WorkContext,
  model: ScoringModel,
  rows: LabelledRows,
  { repeats, seed }: { repeats: number; seed: number },
): Promise<PermutationImportance> {
  if (rows.classes.length < 2)
    throw new UserError('Shuffling needs at least two rows with a label that the model knows.');
  const shuffles = model.recipe.columns.flatMap((_, column) =>
    range(repeats).map((repeat) => ({ column, seed: deriveSeed(seed, repeat) })),
  );
  const advance = startPhase(context, 'Shuffling columns', 'steps', shuffles.length + 1);
  const setup = { ...rows, model: forScoring(model) };
  const [whole, ...scores] = await collectJob(context, shuffleColumnJob, setup, [null, ...shuffles], () =>
    advance(1),
  );
  const columns = model.recipe.columns.map(({ name }, column) => {
    const own = scores.slice(column * repeats, (column + 1) * repeats);
    const falls = own.map(({ accuracy }) => whole.accuracy - accuracy);
    const importance = mean(falls);
    const spread = Math.sqrt(mean(falls.map((fall) => (fall - importance) ** 2)));
    return {
      column: name,
      importance,
      spread,
      logLossRise: mean(own.map(({ logLoss }) => logLoss - whole.logLoss)),
    };
  });
  columns.sort((left, right) => right.importance - left.importance || right.logLossRise - left.logLossRise);
  return { rows: rows.classes.length, repeats, accuracy: whole.accuracy, columns };
}
