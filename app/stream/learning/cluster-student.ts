import { range, sum } from '../../common/arrays.ts';
import { readClusters } from '../../learn/k-means/clusters.ts';
import { Distances } from '../../learn/k-means/distances.ts';
import type { Fit, TrainingSet } from '../../learn/learner.ts';
import { findMarks } from '../../model/cluster-marks.ts';
import { clusterLabels, type Model } from '../../model/model.ts';
import { rowsFrom } from '../../recipe/feature-matrix.ts';
import type { LearnerScores } from '../types.ts';
import { type Guess, type SharedModel, Student } from './student.ts';

/** k-means on a stream. It is judged by how far new rows lie from its centres. */
export class ClusterStudent extends Student {
  private rows = 0;
  private inertia = 0;

  score(codes: Uint16Array, { length: rows }: unknown[], guesses?: Guess[]): void {
    const { scorer, labels } = this.knowledge;
    this.rows += rows;
    this.inertia += sum(this.assign(codes, rows).inertias);
    if (!guesses) return;
    scorer.score(codes, rows, (_, predictedClass, probabilities) =>
      guesses.push({
        predicted: labels[predictedClass],
        predictedClass,
        confidence: probabilities[predictedClass],
      }),
    );
  }

  closeWindow(): LearnerScores {
    const inertia = this.rows > 0 ? this.inertia / this.rows : null;
    this.rows = this.inertia = 0;
    return { learner: this.learner, accuracy: null, weightedF1: null, totalAccuracy: null, inertia };
  }

  /** The sizes and inertias are those of the latest rows, scaled up to all. */
  async toModel(shared: SharedModel, { matrix }: TrainingSet): Promise<Model> {
    const { fit, labels } = this.knowledge;
    const recipe = { ...shared.recipe, target: null };
    const { homes, sizes, inertias } = this.assign(rowsFrom(matrix, 0, matrix.rows), matrix.rows);
    const everyRow = Int32Array.from(range(matrix.rows));
    const never = new AbortController().signal;
    const marks = await findMarks(recipe, { ...matrix, classes: homes }, everyRow, labels.length, never);
    const scale = shared.report.trainRows / matrix.rows;
    const clusters = labels.map((label, cluster) => ({
      label,
      rows: Math.round(sizes[cluster] * scale),
      inertia: inertias[cluster] * scale,
      marks: marks[cluster],
    }));
    return {
      recipe,
      labels,
      classifier: fit.classifier,
      profile: { ...shared.profile, classCounts: clusters.map(({ rows }) => rows) },
      report: {
        ...shared.report,
        ...this.ownReport(shared),
        ...{ target: null, train: null, test: null, classWeights: 'none' },
        inertia: sum(inertias) * scale,
        clusters,
      },
    };
  }

  protected labelsOf({ classifier }: Fit): string[] {
    return clusterLabels(readClusters(classifier).weights.length);
  }

  private assign(
    codes: Uint16Array,
    rows: number,
  ): { homes: Uint16Array; sizes: number[]; inertias: number[] } {
    const { fit, features, labels } = this.knowledge;
    const distances = new Distances(readClusters(fit.classifier), features);
    const [homes, sizes, inertias] = [new Uint16Array(rows), labels.map(() => 0), labels.map(() => 0)];
    for (let row = 0; row < rows; row++) {
      const home = (homes[row] = distances.nearest(codes, row));
      sizes[home]++;
      inertias[home] += distances.squared[home];
    }
    return { homes, sizes, inertias };
  }
}
