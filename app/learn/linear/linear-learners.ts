import type { Learner } from '../learner.ts';
import { fitOnWorker } from './fit-job.ts';
import { LinearIncrement, type StreamLearnerName } from './linear-increment.ts';
import { readLinearModel } from './linear-model.ts';
import { LinearScorer } from './linear-scorer.ts';
import { isSoundModel, isSoundResumable } from './stored-form.ts';
import { T, WEIGHT_BUDGET } from './tuning.ts';

const CODES = 65_536;
/** For each code: its count, slot and value, in the layout, the kernel and the result. */
const BYTES_PER_CODE = 36;

function defaultEpochs(rows: number, perRoot: number): number {
  return Math.max(1, Math.min(200, Math.round(perRoot / Math.sqrt(rows))));
}

const shared: Pick<Learner, 'estimateMemory' | 'createScorer'> = {
  estimateMemory({ rows, features, classes }) {
    const codes = features * Math.min(rows, CODES);
    const numberSlots = features * T.bins.reduce((slots, bins) => slots + bins + 1, 1);
    const weights = Math.min(WEIGHT_BUDGET, codes * classes) + numberSlots * classes;
    // The weights are in the kernel, in the result and, with an L1 penalty on a stream, there once more.
    return 3 * 4 * weights + BYTES_PER_CODE * codes + 4 * rows;
  },

  createScorer: (classifier, features) => new LinearScorer(readLinearModel(classifier), features.length),
};

export const logisticLearner: Learner = {
  ...shared,
  searchSpace: { penalty: [0.1, 0.3, 1, 3, 10], l1Ratio: [0, 0.5] },
  fit(context, data, options) {
    const epochs = options.epochs ?? defaultEpochs(data.matrix.rows, T.epochs);
    return fitOnWorker(context, { name: 'logistic', data, options, epochs });
  },
  isSound: isSoundModel,
};

function streamLearner(name: StreamLearnerName, searchSpace: Learner['searchSpace']): Learner {
  return {
    ...shared,
    searchSpace,
    fit(context, data, options) {
      const epochs = options.epochs ?? defaultEpochs(data.matrix.rows, T.sep);
      return fitOnWorker(context, { name, data, options, epochs });
    },
    isSound: isSoundResumable,
    increment: (options, from) => new LinearIncrement(name, options, from),
  };
}

export const sgdLearner = streamLearner('sgd', { learningRate: [0.03, 0.1, 0.3], penalty: [0.1, 1, 10] });

export const passiveAggressiveLearner = streamLearner('passive-aggressive', {
  aggressiveness: [0.001, 0.003, 0.01, 0.03, 0.1],
});
