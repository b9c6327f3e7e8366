import { ABSENT, matchColumns } from '../recipe/match-columns.ts';
import { RowEncoder } from '../recipe/row-encoder.ts';
import { labelReader } from './label-reader.ts';
import { createScorer, type ScoringModel } from './model.ts';

export interface Prediction {
  predicted: string;
  /** Its position among the model's labels. */
  predictedClass: number;
  confidence: number;
  /** Spelled as the model spells it, if it is one of its labels. Null if the row has none. */
  actual: string | null;
}

export interface Predictor {
  /** Also gives the rows' features. */
  predict(rows: string[][]): { predictions: Prediction[]; codes: Uint16Array };
}

/** Scores rows of text on the calling thread. The cells of a row are in the order of `columns`. */
export function createPredictor(model: ScoringModel, columns: string[]): Predictor {
  const { labels } = model;
  const { positions, target } = matchColumns(model.recipe, columns);
  const encoder = new RowEncoder(model.recipe, positions);
  const scorer = createScorer(model);
  const readLabel = labelReader(model);

  const predict: Predictor['predict'] = (rows) => {
    const codes = encoder.encodeRows(rows);
    const predictions: Prediction[] = [];
    scorer.score(codes, rows.length, (row, predicted, probabilities) => {
      const truth = target === ABSENT ? null : readLabel(rows[row][target]);
      const actual = typeof truth === 'number' ? labels[truth] : truth;
      predictions.push({
        predicted: labels[predicted],
        predictedClass: predicted,
        confidence: probabilities[predicted],
        actual,
      });
    });
    return { predictions, codes };
  };
  return { predict };
}
