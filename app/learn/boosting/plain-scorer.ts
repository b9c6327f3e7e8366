import { positionOfLargest } from '../../common/arrays.ts';
import { rowStride } from '../../recipe/recipe.ts';
import type { Classifier, PredictionVisitor, Scorer } from '../learner.ts';
import { findLeaf } from '../trees/tree.ts';
import { asValues, type Booster, type BoostingSettings, readBoosters } from './boosters.ts';
import { keyOf } from './source.ts';

/** Log odds stop here, so that no class is ever impossible. */
export const SUREST = 20;

function chanceOf(logOdds: number): number {
  return 1 / (1 + Math.exp(-Math.max(-SUREST, Math.min(SUREST, logOdds))));
}

/** Fills `probabilities` from the boosters' log odds, and returns the likeliest class. */
export function weighOdds(
  logOdds: Float64Array,
  classWeights: number[],
  probabilities: Float64Array,
): number {
  const first = probabilities.length - logOdds.length;
  if (first === 1) probabilities[0] = classWeights[0] * chanceOf(-(logOdds[0] ?? 0));
  let total = first * probabilities[0];
  for (let label = first; label < probabilities.length; label++) {
    probabilities[label] = classWeights[label] * chanceOf(logOdds[label - first]);
    total += probabilities[label];
  }
  for (let label = 0; label < probabilities.length; label++) probabilities[label] /= total;
  return positionOfLargest(probabilities);
}

/** Walks each row down each tree. It is the reference for the fast scorer. */
export class PlainBoostingScorer implements Scorer {
  private readonly settings: BoostingSettings;
  private readonly boosters: Booster[];
  private readonly values: Float32Array[][];
  private readonly stride: number;

  constructor(classifier: Classifier<BoostingSettings>, features: number) {
    this.settings = classifier.settings;
    this.boosters = readBoosters(classifier);
    this.values = this.boosters.map(({ trees }) => trees.map(asValues));
    this.stride = rowStride(features);
  }

  score(codes: Uint16Array, rows: number, visit: PredictionVisitor): void {
    const { inputs, classWeights } = this.settings;
    const bins = new Uint16Array(inputs.length);
    const logOdds = new Float64Array(this.boosters.length);
    const probabilities = new Float64Array(classWeights.length);
    for (let row = 0; row < rows; row++) {
      this.boosters.forEach(({ bias, tables, trees }, booster) => {
        inputs.forEach(
          (source, input) => (bins[input] = tables[input][keyOf(source, codes, row * this.stride)]),
        );
        const values = this.values[booster];
        let total = bias;
        for (let tree = 0; tree < trees.length; tree++)
          total += values[tree][findLeaf(trees[tree], bins, 0) + 1];
        logOdds[booster] = total;
      });
      visit(row, weighOdds(logOdds, classWeights, probabilities), probabilities);
    }
  }
}
