import type { Fit, Increment, LearnerOptions, Scorer, TrainingSet } from '../../learn/learner.ts';
import { learnerNamed, type Model } from '../../model/model.ts';
import { importanceByColumn } from '../../model/report-columns.ts';
import type { TrainingReport } from '../../model/summary.ts';
import type { FeatureShape } from '../../recipe/recipe.ts';
import type { LearnerScores } from '../types.ts';

export interface Enrolment {
  learner: string;
  options: LearnerOptions;
}

export interface Guess {
  predicted: string;
  predictedClass: number;
  confidence: number;
}

type OwnReport = Pick<
  TrainingReport,
  'learner' | 'seed' | 'trees' | 'settings' | 'classWeights' | 'classes' | 'importance'
>;

/** All of a model that does not depend on its learner. */
export interface SharedModel extends Pick<Model, 'recipe' | 'labels' | 'profile'> {
  report: Omit<TrainingReport, keyof OwnReport | 'train' | 'test'>;
}

/** What a learner knew after its last batch. */
export interface Knowledge {
  fit: Fit;
  features: FeatureShape[];
  labels: string[];
  scorer: Scorer;
}

/** One learner on a stream. Its scores run on when it starts over. */
export abstract class Student {
  readonly learner: string;
  protected readonly options: LearnerOptions;
  private increment!: Increment;
  private taught!: Pick<Knowledge, 'features' | 'labels'>;
  private known: Knowledge | null = null;

  constructor({ learner, options }: Enrolment) {
    this.learner = learner;
    this.options = options;
  }

  /** From nothing, or from what a checkpoint knew. */
  start(from: Omit<Knowledge, 'scorer'> | null): void {
    this.increment = learnerNamed(this.learner).increment!(this.options, from?.fit.classifier ?? null);
    this.known = from && this.withScorer(from);
  }

  /** Rows that were tested with a leak in the recipe say nothing about a model without it. */
  forgetTests(): void {}

  learn(batch: TrainingSet, labels: string[]): void {
    this.increment.update(batch);
    this.taught = { features: batch.features, labels };
    this.known = null;
  }

  /** Worked out when first needed, since starting over learns many batches in a row. */
  protected get knowledge(): Knowledge {
    return (this.known ??= this.withScorer({ ...this.taught, fit: this.increment.current() }));
  }

  /** `actuals` has a label, or null, for each row. With `guesses`, each row's is added to it. */
  abstract score(codes: Uint16Array, actuals: (string | null)[], guesses?: Guess[]): void;
  abstract closeWindow(): LearnerScores;
  /** `latest` are the last rows that it learned from. */
  abstract toModel(shared: SharedModel, latest: TrainingSet): Promise<Model>;
  protected abstract labelsOf(fit: Fit, classes: string[]): string[];

  private withScorer({ fit, features, labels: classes }: Omit<Knowledge, 'scorer'>): Knowledge {
    const labels = this.labelsOf(fit, classes);
    const scorer = learnerNamed(this.learner).createScorer(fit.classifier, features, labels.length);
    return { fit, features, labels, scorer };
  }

  protected ownReport({ recipe }: SharedModel): OwnReport {
    const { fit, labels } = this.knowledge;
    const { seed, classWeights } = this.options;
    return {
      ...{ learner: this.learner, seed, trees: 0, settings: fit.settings, classWeights },
      classes: labels.length,
      importance: importanceByColumn(recipe, fit.importance),
    };
  }
}
