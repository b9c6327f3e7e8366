import { positionOfLargest } from '../../common/arrays.ts';
import { ClassCounts } from '../../evaluate/class-counts.ts';
import { Tally } from '../../evaluate/tally.ts';
import type { Metrics } from '../../evaluate/types.ts';
import type { Fit, TrainingSet } from '../../learn/learner.ts';
import type { Model } from '../../model/model.ts';
import { rowsFrom } from '../../recipe/feature-matrix.ts';
import type { LearnerScores } from '../types.ts';
import { RunLabels } from '../windows/span.ts';
import { Latest } from './latest.ts';
import { type Guess, type SharedModel, Student } from './student.ts';

interface TestedRow {
  actual: string;
  predicted: string;
  /** That was given to the actual label. */
  probability: number;
}

const positionsOf = (labels: string[]): Map<string, number> =>
  new Map(labels.map((label, position) => [label, position]));

/** A classifier on a stream. Each row is its test before it is its lesson. */
export class ClassStudent extends Student {
  private readonly runLabels = new RunLabels();
  private readonly total = new ClassCounts(0);
  private window = new ClassCounts(0);
  private tested = new Latest<TestedRow>();

  override forgetTests(): void {
    this.tested = new Latest();
  }

  score(codes: Uint16Array, actuals: (string | null)[], guesses?: Guess[]): void {
    const { scorer, labels } = this.knowledge;
    const positions = positionsOf(labels);
    scorer.score(codes, actuals.length, (row, predictedClass, probabilities) => {
      const [actual, predicted] = [actuals[row], labels[predictedClass]];
      guesses?.push({ predicted, predictedClass, confidence: probabilities[predictedClass] });
      if (actual === null) return;
      this.window.add(this.runLabels.ofActual(actual), this.runLabels.ofPredicted(predicted));
      const position = positions.get(actual);
      this.tested.add({
        actual,
        predicted,
        probability: position === undefined ? 0 : probabilities[position],
      });
    });
  }

  closeWindow(): LearnerScores {
    const { window, total } = this;
    total.merge(window);
    this.window = new ClassCounts(0);
    return {
      learner: this.learner,
      accuracy: window.rows > 0 ? window.accuracy() : null,
      weightedF1: window.rows > 0 ? window.weightedF1() : null,
      totalAccuracy: total.rows > 0 ? total.accuracy() : null,
      inertia: null,
    };
  }

  async toModel(shared: SharedModel, { matrix }: TrainingSet): Promise<Model> {
    const { fit, scorer, labels } = this.knowledge;
    const majority = positionOfLargest(shared.profile.classCounts);
    const tally = new Tally(labels);
    scorer.score(rowsFrom(matrix, 0, matrix.rows), matrix.rows, (row, predicted, probabilities) =>
      tally.add(matrix.classes[row], predicted, probabilities),
    );
    const train = { ...tally.finish(majority), rows: shared.report.trainRows, measuredRows: matrix.rows };
    const report = { ...shared.report, ...this.ownReport(shared), train, test: this.testMetrics(majority) };
    return { ...shared, classifier: fit.classifier, report };
  }

  protected labelsOf(_: Fit, classes: string[]): string[] {
    return classes;
  }

  private testMetrics(majority: number): Metrics | null {
    if (this.tested.rows.length === 0) return null;
    const { labels } = this.knowledge;
    const positions = positionsOf(labels);
    const tally = new Tally(labels);
    const probabilities = new Float64Array(labels.length);
    for (const { actual, predicted, probability } of this.tested.rows) {
      const position = positions.get(actual);
      if (position === undefined) {
        tally.addUnseen(actual, positions.get(predicted)!);
        continue;
      }
      // A tally reads the actual label's probability and, of two labels, the second's.
      if (labels.length === 2) probabilities[1] = 1 - probability;
      probabilities[position] = probability;
      tally.add(position, positions.get(predicted)!, probabilities);
    }
    return tally.finish(majority);
  }
}
