import { mean, sum } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import type { Metrics } from '../evaluate/types.ts';
import {
  type Candidate,
  METRIC_NAMES,
  type MetricName,
  type Trial,
  type TrialEvent,
} from '../model/trial.ts';

/** The trials of a search as they stand. Each change is announced. */
export class Scoreboard {
  readonly trials: Trial[];
  readonly metric: MetricName;
  private readonly measured: Partial<Record<MetricName, number[]>>[];
  private readonly announce: (event: TrialEvent) => void;

  constructor(candidates: Candidate[], metric: MetricName, announce: (event: TrialEvent) => void) {
    this.metric = metric;
    this.announce = announce;
    this.measured = candidates.map(() => ({}));
    const blank = { scores: [], mean: null, spread: null, metrics: {}, skipped: null };
    this.trials = candidates.map((candidate, index) => ({ number: index + 1, ...candidate, ...blank }));
    for (const trial of this.trials) announce({ type: 'trial', metric, trial });
  }

  /** Those that can still win. */
  running(): Trial[] {
    return this.trials.filter(({ skipped }) => skipped === null);
  }

  /** Adds the result of one fold. */
  record({ number }: Trial, fold: Metrics): void {
    const measured = this.measured[number - 1];
    const metrics: Trial['metrics'] = {};
    for (const name of METRIC_NAMES) {
      if (fold[name] !== undefined) measured[name] = [...(measured[name] ?? []), fold[name]];
      if (measured[name]) metrics[name] = mean(measured[name]);
    }
    const scores = measured[this.metric] ?? [];
    const centre = metrics[this.metric] ?? null;
    const squares = sum(scores.map((score) => (score - centre!) ** 2));
    const spread = scores.length < 2 ? null : Math.sqrt(squares / (scores.length - 1));
    this.update(number, { scores, mean: centre, spread, metrics });
  }

  skip({ number }: Trial, reason: string): void {
    this.update(number, { skipped: reason });
  }

  /** If the work is refused, the trial is skipped for that reason, and the result is null. */
  async attempt<Result>(trial: Trial, work: () => Promise<Result>): Promise<Result | null> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.skip(trial, error.message);
      return null;
    }
  }

  /** By how much `trial` is worse than `other`. */
  shortfall(trial: Trial, other: Trial): number {
    return (this.metric === 'logLoss' ? 1 : -1) * (trial.mean! - other.mean!);
  }

  /** Best first. A tie goes to the lower log loss, and then to the earlier trial. */
  ranking(): Trial[] {
    return this.running()
      .filter(({ mean }) => mean !== null)
      .sort((left, right) => this.shortfall(left, right) || left.metrics.logLoss! - right.metrics.logLoss!);
  }

  /** Why there is no winner. */
  failure(): UserError {
    if (this.running().length > 0)
      return new UserError(
        'No fold holds both classes, so the AUC cannot be measured. Choose another metric.',
      );
    const reasons = new Set(this.trials.map(({ learner, skipped }) => `${learner}: ${skipped}`));
    return new UserError(['No trial could run.', ...reasons].join('\n'));
  }

  private update(number: number, change: Partial<Trial>): void {
    const trial = (this.trials[number - 1] = { ...this.trials[number - 1], ...change });
    this.announce({ type: 'trial', metric: this.metric, trial });
  }
}
