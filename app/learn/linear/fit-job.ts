import { startPhase } from '../../common/progress.ts';
import type { WorkerJob } from '../../common/worker-job.ts';
import { runJob, type WorkContext } from '../../common/worker-pool.ts';
import type { Fit, LearnerOptions, TrainingSet } from '../learner.ts';
import { LinearIncrement, type StreamLearnerName } from './linear-increment.ts';
import { fitLogistic } from './logistic.ts';

interface Setup {
  name: 'logistic' | StreamLearnerName;
  data: TrainingSet;
  options: LearnerOptions;
  epochs: number;
}

/** Each item takes the fit one block of rows further. */
export const fitLinearJob: WorkerJob<Setup, null, IteratorResult<number, Fit>> = {
  name: 'fit-linear',
  start({ name, data, options, epochs }, checkpoint) {
    const blocks =
      name === 'logistic'
        ? fitLogistic(data, options, epochs, checkpoint)
        : new LinearIncrement(name, options, null).fit(data, epochs, checkpoint);
    return { run: () => blocks.next() };
  },
};

function* endlessly(): Generator<null> {
  for (;;) yield null;
}

/** Each row's step builds on the last, so one thread takes them all. */
export async function fitOnWorker(context: WorkContext, setup: Setup): Promise<Fit> {
  const advance = startPhase(context, 'Fitting weights', 'rows', setup.epochs * setup.data.matrix.rows);
  // The options can be part of a larger object, which need not be fit to send to a thread.
  const { seed, classWeights, penalty, l1Ratio, learningRate, aggressiveness } = setup.options;
  const options = { seed, classWeights, penalty, l1Ratio, learningRate, aggressiveness };
  for await (const [step] of runJob(
    { ...context, threads: 1 },
    fitLinearJob,
    { ...setup, options },
    endlessly(),
  )) {
    advance(step.done ? Infinity : step.value);
    if (step.done) return step.value;
  }
  throw new Error('The fit ended without a result.');
}
