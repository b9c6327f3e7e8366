import { sum } from '../../common/arrays.ts';
import { UserError } from '../../common/errors.ts';
import type { Learner, LearnerOptions } from '../learner.ts';
import { choosePenalty } from './choose-penalty.ts';
import { fitOnWorker } from './fit-job.ts';
import { LinearIncrement, type StreamLearnerName } from './linear-increment.ts';
import { readLinearModel } from './linear-model.ts';
import { LinearScorer } from './linear-scorer.ts';
import { isSoundModel, isSoundResumable } from './stored-form.ts';
import {
  defaultEpochs,
  EPOCHS_TIMES_ROOT,
  NUMBER_BINS,
  SETTING_RANGE,
  TRIED_PENALTIES,
  WEIGHT_BUDGET,
} from './tuning.ts';

const CODES = 65_536;
/** For each code: its count, slot and value, in the layout, the kernel and the result. */
const BYTES_PER_CODE = 36;
/** In the kernel, finished, and shared. */
const WEIGHT_COPIES = 3;

/** The options can be part of a larger object, which need not be fit to send to a thread. */
function ownOptions(options: LearnerOptions): LearnerOptions {
  const { seed, classWeights, penalty, l1Ratio, learningRate, aggressiveness } = options;
  const { least, most } = SETTING_RANGE;
  const steps = [learningRate ?? 1, aggressiveness ?? 1];
  if (Math.min(...steps) < least || Math.max(...steps, penalty ?? 0) > most) {
    throw new UserError(
      `A linear learner takes a learning rate or aggressiveness from ${least} to ${most}, and a penalty up to ${most}.`,
    );
  }
  return { seed, classWeights, penalty, l1Ratio, learningRate, aggressiveness };
}

const shared: Pick<Learner, 'estimateMemory' | 'createScorer'> = {
  estimateMemory({ rows, features, classes, threads }) {
    const codes = features * Math.min(rows, CODES);
    const numberSlots = features * (1 + NUMBER_BINS.length + sum(NUMBER_BINS));
    const weights = Math.min(WEIGHT_BUDGET, codes * classes) + numberSlots * classes;
    // Each thread that tries a penalty, and then the fit itself, has weights of its own.
    const fits = 1 + Math.min(threads, TRIED_PENALTIES.length);
    return fits * (WEIGHT_COPIES * 4 * weights + BYTES_PER_CODE * codes) + 4 * rows;
  },

  createScorer: (classifier, features) => new LinearScorer(readLinearModel(classifier), features.length),
};

export const logisticLearner: Learner = {
  ...shared,
  searchSpace: { penalty: [0.02, 0.1, 0.3, 1, 3, 10], l1Ratio: [0, 0.5], learningRate: [], epochs: [] },
  async fit(context, data, options) {
    const own = ownOptions(options);
    const epochs = options.epochs ?? defaultEpochs(data.matrix.rows, EPOCHS_TIMES_ROOT.fit);
    const penalty = options.penalty ?? (await choosePenalty(context, data, own));
    return fitOnWorker(context, { name: 'logistic', data, options: { ...own, epochs, penalty } });
  },
  isSound: isSoundModel,
};

function streamLearner(name: StreamLearnerName, searchSpace: Learner['searchSpace']): Learner {
  return {
    ...shared,
    searchSpace: { ...searchSpace, epochs: [] },
    async fit(context, data, options) {
      const epochs = options.epochs ?? defaultEpochs(data.matrix.rows, EPOCHS_TIMES_ROOT.fit);
      return fitOnWorker(context, { name, data, options: { ...ownOptions(options), epochs } });
    },
    isSound: isSoundResumable,
    increment: (options, from) => new LinearIncrement(name, ownOptions(options), from),
  };
}

export const sgdLearner = streamLearner('sgd', {
  learningRate: [0.03, 0.1, 0.3, 1],
  penalty: [0.1, 1, 10],
  l1Ratio: [],
});

export const passiveAggressiveLearner = streamLearner('passive-aggressive', {
  aggressiveness: [0.005, 0.015, 0.05, 0.15, 0.5],
});
