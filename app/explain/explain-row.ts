import { range } from '../common/arrays.ts';
import { Random } from '../common/random.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { type ColumnChunk, dictionaryOf } from '../ingest/chunk.ts';
import { createScorer, type ScoringModel } from '../model/model.ts';
import { OTHER_CODE, type Recipe } from '../recipe/recipe.ts';
import { RowEncoder } from '../recipe/row-encoder.ts';
import { drawRows } from './draw-rows.ts';
import { inUsualSpelling } from './input-fields.ts';
import { attribute } from './shapley.ts';
import { EXPLANATION_ROWS, LISTED_CHANCES, ORDERS } from './thresholds.ts';
import type { RowExplanation } from './types.ts';

interface Question {
  /** By input of the recipe. */
  values: string[];
  /** The class to explain, if not the predicted one. */
  label: number | undefined;
}

function featuresByColumn({ columns }: Recipe): number[][] {
  let next = 0;
  return columns.map(({ features }) => features.map(() => next++));
}

function encodeRow(recipe: Recipe, values: string[]): { row: Uint16Array } & Pick<RowExplanation, 'faults'> {
  const encoder = new RowEncoder(inUsualSpelling(recipe), range(values.length));
  const row = new Uint16Array(encoder.stride);
  const column = (input: number): ColumnChunk => ({
    dictionary: dictionaryOf([values[input]]),
    codes: new Uint16Array(1),
  });
  encoder.encodeChunk({ rows: 1, rejected: [], column }, row);

  const faults: RowExplanation['faults'] = encoder.malformed.map((cells) => (cells ? 'unreadable' : null));
  featuresByColumn(recipe).forEach(([first], position) => {
    const { slot, features } = recipe.columns[position];
    if (slot < values.length && features[0]?.type === 'category' && row[first] === OTHER_CODE)
      faults[slot] ??= 'unseen';
  });
  return { row, faults };
}

export const explainRowJob: WorkerJob<
  { model: ScoringModel; featureCounts: number[][] },
  Question,
  RowExplanation
> = {
  name: 'explain-row',
  start: ({ model, featureCounts }, checkpoint) => ({
    run({ values, label }) {
      const { recipe, labels } = model;
      const scorer = createScorer(model);
      const { row, faults } = encodeRow(recipe, values);
      let [predicted, probabilities] = [0, [0]];
      scorer.score(row, 1, (_, best, all) => ([predicted, probabilities] = [best, Array.from(all)]));
      const chances = labels.map((label, position) => ({ label, probability: probabilities[position] }));
      const explained = label ?? predicted;

      function score(codes: Uint16Array, rows: number): Float64Array {
        checkpoint();
        const outcomes = new Float64Array(rows);
        scorer.score(codes, rows, (index, _, all) => (outcomes[index] = all[explained]), checkpoint);
        return outcomes;
      }
      const affordable = Math.floor(EXPLANATION_ROWS / (recipe.columns.length + 1));
      const orders = Math.min(ORDERS.most, Math.max(ORDERS.fewest, affordable));
      // The same draws every time, so that only an edit moves the result.
      const random = new Random(1);
      const backgrounds = drawRows(featureCounts, orders, random);
      const { start, contributions } = attribute(row, backgrounds, featuresByColumn(recipe), score, random);
      return {
        predicted: labels[predicted],
        chances: [...chances].sort((a, b) => b.probability - a.probability).slice(0, LISTED_CHANCES),
        explained: chances[explained],
        startingProbability: start,
        contributions: recipe.columns
          .map(({ name }, position) => ({ column: name, contribution: contributions[position] }))
          .sort((a, b) => Math.abs(b.contribution) - Math.abs(a.contribution)),
        orders,
        faults,
      };
    },
  }),
};
