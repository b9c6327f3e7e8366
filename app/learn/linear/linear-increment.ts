import { positionOfLargest, sum } from '../../common/arrays.ts';
import { UserError } from '../../common/errors.ts';
import { deriveSeed, Random } from '../../common/random.ts';
import type { Checkpoint } from '../../common/worker-job.ts';
import { weighClasses } from '../class-weights.ts';
import type { Classifier, Fit, Increment, LearnerOptions, TrainingSet } from '../learner.ts';
import type { LearnerSettings } from '../settings.ts';
import { countCodes } from './code-counts.ts';
import { carryOver, type Draft, finishDraft } from './draft.ts';
import { measureImportance } from './importance.ts';
import { copyRows, judgingWeights, logLikelihood } from './judging.ts';
import { hasRoom, layOut } from './lay-out.ts';
import { nextPace, squaresKeptAt, STARTING_PACE } from './pace.ts';
import { everyRow, orderedBlocks, shuffledBlocks } from './passes.ts';
import { RowLearner, type Rule } from './row-learner.ts';
import { readResumable, type Resumable, toResumable } from './stored-form.ts';
import {
  countWaitingRows,
  DEFAULT_AGGRESSIVENESS,
  MOST_ORDERED_ROWS,
  PATIENCE,
  SGD_DEFAULTS,
} from './tuning.ts';
import { listVisits } from './visits.ts';

export type StreamLearnerName = 'sgd' | 'passive-aggressive';

export class LinearIncrement implements Increment {
  private readonly name: StreamLearnerName;
  private readonly options: LearnerOptions;
  private readonly history: Resumable['history'];
  private counts: Int32Array[];
  private draft: Draft | null;
  private learner: RowLearner | null = null;

  constructor(name: StreamLearnerName, options: LearnerOptions, from: Classifier | null) {
    const saved = from && readResumable(from);
    this.name = name;
    this.options = options;
    this.draft = saved?.draft ?? null;
    this.counts = saved?.counts ?? [];
    const settings = chooseSettings(name, options, saved?.history.settings ?? {});
    this.history = { classCounts: [], pace: STARTING_PACE, ...saved?.history, settings };
  }

  update(batch: TrainingSet): void {
    const { history } = this;
    const learner = this.makeRoom(batch);
    const random = new Random(deriveSeed(this.options.seed, sum(history.classCounts)));
    learner.errorSums.fill(0);
    const visits = listVisits(
      batch.matrix,
      everyRow(batch.matrix.rows),
      weighClasses(history.classCounts, this.options),
    );
    const blocks =
      batch.matrix.rows <= MOST_ORDERED_ROWS
        ? orderedBlocks(visits, learner.blockRows)
        : shuffledBlocks(visits, 1, learner.blockRows, random);
    for (const { rows } of blocks) learner.learn(batch.matrix, rows, this.rule(), true);
    history.pace = nextPace(history.pace, Array.from(learner.errorSums));
  }

  /**
   * Learns from a whole table, and yields the rows of each block. Some rows wait: they tell when more
   * passes no longer help, and are then calibrated on and learned from.
   */
  *fit(data: TrainingSet, mostEpochs: number, checkpoint: Checkpoint): Generator<number, Fit> {
    const learner = this.makeRoom(data, checkpoint);
    const random = new Random(this.options.seed);
    const rule = this.rule();
    const classWeights = weighClasses(data.classCounts, this.options);
    function* pass(part: Int32Array, calibrates: boolean): Generator<number> {
      const visits = listVisits(data.matrix, part, classWeights);
      for (const { rows } of shuffledBlocks(visits, 1, learner.blockRows, random)) {
        learner.learn(data.matrix, rows, rule, calibrates);
        yield Math.round((rows.length * part.length) / visits.length);
      }
    }

    const all = everyRow(data.matrix.rows);
    const waiting = all.subarray(0, countWaitingRows(all.length));
    random.shuffle(all, waiting.length);
    const judging = waiting.length > 0 ? copyRows(data, waiting) : null;
    const judgedWeights = judgingWeights(data.classCounts, this.options);
    const likelihoods: number[] = [];
    let epochs = 0;
    for (; epochs < mostEpochs && likelihoods.length - positionOfLargest(likelihoods) <= PATIENCE; epochs++) {
      yield* pass(all.subarray(waiting.length), false);
      if (judging)
        likelihoods.push(logLikelihood(finishDraft(learner.draft), judging, judgedWeights, checkpoint));
    }
    yield* pass(waiting, true);
    return { ...this.current(), settings: { ...this.history.settings, epochs } };
  }

  current(): Fit {
    const { draft, counts, history } = this;
    if (!draft) throw new UserError('Nothing has been learned yet.');
    const model = finishDraft(draft);
    return {
      classifier: toResumable(this.name, model, { draft, counts, history }),
      importance: measureImportance(model, counts, history.classCounts),
      settings: history.settings,
    };
  }

  /** Counts a batch, and gives its new classes and levels their weights. */
  private makeRoom(batch: TrainingSet, checkpoint?: Checkpoint): RowLearner {
    const { history } = this;
    const classes = batch.classCounts.length;
    history.classCounts = batch.classCounts.map((count, label) => count + (history.classCounts[label] ?? 0));
    this.counts = countCodes(batch, this.counts, checkpoint);
    if (!this.learner || !hasRoom(this.learner.draft, batch.features, this.counts, classes)) {
      this.learner = new RowLearner(
        layOut(batch.features, this.counts, classes),
        batch.features.length,
        classes,
      );
      if (this.draft) carryOver(this.draft, this.learner.draft);
      this.draft = this.learner.draft;
    }
    this.learner.weigh(this.counts, weighClasses(history.classCounts, this.options));
    return this.learner;
  }

  private rule(): Rule {
    const { settings, pace } = this.history;
    const { aggressiveness, learningRate, penalty, l1Ratio } = settings as Required<LearnerSettings>;
    const squaresKept = squaresKeptAt(pace);
    if (this.name === 'passive-aggressive') {
      return { loss: 'hinge', largestStep: aggressiveness * pace.factor, squaresKept };
    }
    const [l1, l2] = [penalty * l1Ratio, penalty * (1 - l1Ratio)];
    return { loss: 'log', rate: learningRate * pace.factor, l1, l2, squaresKept };
  }
}

/** What is not given stays as it was saved. */
function chooseSettings(
  name: StreamLearnerName,
  given: LearnerSettings,
  saved: LearnerSettings,
): LearnerSettings {
  if (name === 'passive-aggressive')
    return { aggressiveness: given.aggressiveness ?? saved.aggressiveness ?? DEFAULT_AGGRESSIVENESS };
  return {
    learningRate: given.learningRate ?? saved.learningRate ?? SGD_DEFAULTS.learningRate,
    penalty: given.penalty ?? saved.penalty ?? SGD_DEFAULTS.penalty,
    l1Ratio: given.l1Ratio ?? saved.l1Ratio ?? SGD_DEFAULTS.l1Ratio,
  };
}
