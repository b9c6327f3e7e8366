import { CalibrationBins, type CalibrationState } from './calibration.ts';
import { ClassCounts } from './class-counts.ts';
import { Confusion, type ConfusionState } from './confusion.ts';
import { ScoreRanking, type ScoreRankingState } from './score-ranking.ts';
import type { Metrics } from './types.ts';

/** Keeps the log loss finite when the true label was given no chance. */
const SMALLEST_PROBABILITY = 1e-15;

export interface TallyState {
  lossSum: number;
  confusion: ConfusionState;
  ranking: ScoreRankingState;
  calibration: CalibrationState;
}

/** Metrics that update row by row, merge across threads, and finish. Classes are positions in `labels`. */
export class Tally {
  private readonly classes: number;
  private readonly confusion: Confusion;
  private readonly ranking = new ScoreRanking();
  private readonly calibration = new CalibrationBins();
  private lossSum = 0;

  constructor(labels: string[]) {
    this.classes = labels.length;
    this.confusion = new Confusion(labels);
  }

  add(actual: number, predicted: number, probabilities: Float64Array): void {
    this.confusion.add(actual, predicted, 1);
    this.lossSum -= Math.log(Math.min(1, Math.max(probabilities[actual], SMALLEST_PROBABILITY)));
    if (this.classes === 2) this.ranking.add(actual === 1, probabilities[1]);
    const binned = this.classes === 2 ? 1 : predicted;
    this.calibration.add(actual === binned, probabilities[binned]);
  }

  /** A row whose label the model never saw. It is wrong, and has no place in the AUC or the calibration. */
  addUnseen(label: string, predicted: number): void {
    this.confusion.add(this.confusion.positionOfUnseen(label), predicted, 1);
    this.lossSum -= Math.log(SMALLEST_PROBABILITY);
  }

  state(): TallyState {
    return {
      lossSum: this.lossSum,
      confusion: this.confusion.state(),
      ranking: this.ranking.state(),
      calibration: this.calibration.state,
    };
  }

  merge(state: TallyState): void {
    this.lossSum += state.lossSum;
    this.confusion.merge(state.confusion);
    this.ranking.merge(state.ranking);
    this.calibration.merge(state.calibration);
  }

  /** Without any rows, every figure is 0. */
  finish(majorityClass: number): Metrics {
    const labels = this.confusion.labels();
    const cells = this.confusion.cells();
    const counts = new ClassCounts(labels.length);
    let unseenLabelRows = 0;
    for (const { actual, predicted, count } of cells) {
      counts.add(actual, predicted, count);
      if (actual >= this.classes) unseenLabelRows += count;
    }
    const auc = this.ranking.areaUnderCurve();

    const listed = labels
      .map((label, position) => ({ position, report: { label, ...counts.report(position) } }))
      .filter(({ position }) => counts.occurs(position))
      .sort((a, b) => b.report.support - a.report.support || (a.report.label < b.report.label ? -1 : 1));
    const placeInList = new Int32Array(labels.length);
    listed.forEach(({ position }, place) => (placeInList[position] = place));

    return {
      rows: counts.rows,
      accuracy: counts.accuracy(),
      weightedF1: counts.weightedF1(),
      macroF1: counts.macroF1(),
      logLoss: counts.rows === 0 ? 0 : this.lossSum / counts.rows,
      baselineAccuracy: counts.accuracyOfAlwaysGuessing(majorityClass),
      ...(auc === null ? {} : { auc }),
      unseenLabelRows,
      classes: listed.map(({ report }) => report),
      confusion: cells
        .map((cell) => ({
          ...cell,
          actual: placeInList[cell.actual],
          predicted: placeInList[cell.predicted],
        }))
        .sort((a, b) => a.actual - b.actual || a.predicted - b.predicted),
      calibration: { label: this.classes === 2 ? labels[1] : null, bins: this.calibration.finish() },
    };
  }
}
