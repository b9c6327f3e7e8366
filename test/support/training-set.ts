import { createMatrix } from '../../app/recipe/feature-matrix.ts';
import { rowStride } from '../../app/recipe/recipe.ts';

export const category = (codes) => ({ type: 'category', codes, cuts: [] });
/** Code N stands for the value N. */
export const number = (codes) => ({
  type: 'number',
  codes,
  cuts: Array.from({ length: codes - 2 }, (_, cut) => cut + 1.5),
});

/** Each row is its codes, then its class. Each feature is a column of its own, unless it names one. */
export function trainingSet(shapes, classes, rows, segmentCodes = undefined) {
  const matrix = createMatrix(rows.length, rowStride(shapes.length), segmentCodes);
  const classCounts = new Array(classes).fill(0);
  rows.forEach((row, index) => {
    const place = (index % 2 ** matrix.segmentBits) * matrix.stride;
    matrix.segments[index >> matrix.segmentBits].set(row.slice(0, -1), place);
    matrix.classes[index] = row.at(-1);
    classCounts[row.at(-1)]++;
  });
  return { matrix, classCounts, features: shapes.map((shape, column) => ({ column, ...shape })) };
}

/** What a classifier makes of each row of a set of one segment. */
export function scoreSet(
  learner,
  classifier,
  { matrix, features, classCounts },
  classes = classCounts.length,
) {
  const outcomes = [];
  learner
    .createScorer(classifier, features, classes)
    .score(matrix.segments[0], matrix.rows, (row, predicted, probabilities) => {
      outcomes.push({ actual: matrix.classes[row], predicted, probabilities: probabilities.slice() });
    });
  return outcomes;
}

export function accuracyOf(outcomes) {
  return outcomes.filter(({ actual, predicted }) => actual === predicted).length / outcomes.length;
}
