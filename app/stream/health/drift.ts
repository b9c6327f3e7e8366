import { sum } from '../../common/arrays.ts';
import type { Metrics } from '../../evaluate/types.ts';
import type { Model } from '../../model/model.ts';
import { type ColumnRecipe, FIRST_LEVEL_CODE, rowStride } from '../../recipe/recipe.ts';
import { categoryBins, numberBins } from './bins.ts';
import { type FeatureDrift, FeatureWatch } from './feature-watch.ts';
import type { ColumnDrift, DriftReport } from './types.ts';

/** Compares a stream's recent rows, and their predictions, with what the model was trained on. */
export class DriftTracker {
  private readonly columns: ColumnRecipe[];
  private readonly features: FeatureWatch[];
  /**
   * A model predicts frequent classes more often than they occur, so the standard is its own predictions.
   * Those for training rows are overfitted, and those for test rows are skewed if most rows have
   * duplicates, which are held out together. Fresh ones have drifted if they are like neither, nor halfway.
   */
  private readonly predictions: FeatureWatch[];
  private readonly stride: number;
  private hasNewRows = false;
  private report: DriftReport | null = null;

  constructor(model: Model) {
    this.columns = model.recipe.columns;
    this.features = this.columns
      .flatMap(({ features }) => features)
      .map((feature, index) => {
        const counts = model.profile.featureCounts[index];
        return new FeatureWatch(
          feature.type === 'category' ? categoryBins(counts, feature.levels) : numberBins(counts),
        );
      });
    this.predictions = predictionStandards(model).map(
      (counts) => new FeatureWatch(categoryBins(counts, model.labels)),
    );
    this.stride = rowStride(this.features.length);
  }

  add(codes: Uint16Array, row: number, predictedClass: number): void {
    const { features } = this;
    const start = row * this.stride;
    for (let index = 0; index < features.length; index++) features[index].add(codes[start + index]);
    for (const predictions of this.predictions) predictions.add(FIRST_LEVEL_CODE + predictedClass);
    this.hasNewRows = true;
  }

  /** After a window that does not count, whose rows may come again. The pool then fills anew. */
  forgetRows(): void {
    for (const watch of [...this.features, ...this.predictions]) watch.clear();
    this.hasNewRows = false;
  }

  /** An empty window gets the last report, which is null until there are rows. */
  closeWindow(): DriftReport | null {
    if (!this.hasNewRows) return this.report;
    this.hasNewRows = false;
    const byFeature = this.features.map((feature) => feature.closeWindow());
    let next = 0;
    const columns = this.columns
      .map((column) => columnDrift(column, byFeature.slice(next, (next += column.features.length))))
      .sort((left, right) => right.score - left.score);
    const byStandard = this.predictions.map((predictions) => predictions.closeWindow());
    const predictions = {
      score: rounded(Math.min(...byStandard.map(({ score }) => score))),
      drifted: byStandard.every(({ drifted }) => drifted),
    };
    this.report = { rows: byFeature[0].rows, columns, predictions };
    return this.report;
  }
}

function predictionStandards({ labels, report, profile }: Model): number[][] {
  if (report.target === null)
    return [[...new Array<number>(FIRST_LEVEL_CODE).fill(0), ...profile.classCounts]];
  const train = predictionCounts(labels, report.train);
  if (!report.test) return [train];
  const test = predictionCounts(labels, report.test);
  const scale = sum(test) / sum(train);
  return [train, test, test.map((count, code) => Math.round((count + train[code] * scale) / 2))];
}

function predictionCounts(labels: string[], { classes, confusion }: Metrics): number[] {
  const codes = new Map(labels.map((label, index) => [label, FIRST_LEVEL_CODE + index]));
  const counts = new Array<number>(FIRST_LEVEL_CODE + labels.length).fill(0);
  for (const { predicted, count } of confusion) counts[codes.get(classes[predicted].label)!] += count;
  return counts;
}

function columnDrift({ name, features }: ColumnRecipe, byFeature: FeatureDrift[]): ColumnDrift {
  // Only a category tells an unseen value from a missing one.
  const category = features.findIndex(({ type }) => type === 'category');
  const { rows, missingRows, otherRows } = byFeature[Math.max(category, 0)];
  return {
    column: name,
    score: rounded(Math.max(...byFeature.map(({ score }) => score))),
    drifted: byFeature.some(({ drifted }) => drifted),
    missingRate: rounded(missingRows / rows),
    unseenRate: category < 0 ? 0 : rounded(otherRows / rows),
  };
}

/** Every window's report is stored and sent as JSON. */
function rounded(share: number): number {
  return Math.round(share * 1000) / 1000;
}
