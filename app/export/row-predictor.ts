/** One row at a time, for the npm package and the exported module. Nothing here may need Node or a library. */
import type { ScoringModel } from '../model/model.ts';
import { ColumnEncoder } from '../recipe/column-encoder.ts';
import { Preparer } from '../recipe/prepare/preparer.ts';
import { featureShapes, rowStride } from '../recipe/recipe.ts';
import { PLAIN_SCORERS } from './plain-scorers.ts';
import { cellReader } from './row-cells.ts';

export interface RowPredictor {
  columns: readonly string[];
  labels: readonly string[];
  predict(row: object): { label: string; probabilities: Record<string, number> };
}

export function rowPredictor({ recipe, labels, classifier }: ScoringModel): RowPredictor {
  const features = featureShapes(recipe);
  const readCells = cellReader(recipe);
  const preparer = new Preparer(recipe);
  const encoders = recipe.columns.map((column) => new ColumnEncoder(column));
  const scorer = PLAIN_SCORERS[classifier.learner](classifier, features, labels.length);
  const codes = new Uint16Array(rowStride(features.length));

  function encode(row: object): void {
    const cells = preparer.row(readCells(row));
    let feature = 0;
    encoders.forEach((encoder, column) => {
      encoder.encode(cells[recipe.columns[column].slot], codes, feature);
      feature += encoder.width;
    });
  }

  return {
    columns: recipe.inputs.map(({ name }) => name),
    labels: [...labels],
    predict(row) {
      encode(row);
      const prediction = { label: '', probabilities: {} };
      scorer.score(codes, 1, (_, predicted, byClass) => {
        prediction.label = labels[predicted];
        // Unlike an assignment, this makes a key of the label "__proto__".
        prediction.probabilities = Object.fromEntries(labels.map((label, index) => [label, byClass[index]]));
      });
      return prediction;
    },
  };
}
