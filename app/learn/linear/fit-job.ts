import { sharedCopy } from '../../common/arrays.ts';
import { startPhase } from '../../common/progress.ts';
import type { Checkpoint, WorkerJob } from '../../common/worker-job.ts';
import { runJob, type WorkContext } from '../../common/worker-pool.ts';
import type { Fit, LearnerOptions, TrainingSet } from '../learner.ts';
import { LinearIncrement, type StreamLearnerName } from './linear-increment.ts';
import { fitLogistic } from './logistic.ts';

type Setup = { data: TrainingSet; options: LearnerOptions & { epochs: number } } & (
  { name: 'logistic'; options: { penalty: number } } | { name: StreamLearnerName }
);

/** Each item takes the fit one block of rows further. */
export const fitLinearJob: WorkerJob<Setup, null, IteratorResult<number, Fit>> = {
  name: 'fit-linear',
  start(setup, checkpoint) {
    const blocks = fitInBlocks(setup, checkpoint);
    return { run: () => blocks.next() };
  },
};

function* fitInBlocks(setup: Setup, checkpoint: Checkpoint): Generator<number, Fit> {
  const { data, options } = setup;
  const { classifier, ...fit } = yield* setup.name === 'logistic'
    ? fitLogistic(data, setup.options, checkpoint)
    : new LinearIncrement(setup.name, options, null).fit(data, options.epochs, checkpoint);
  return { ...fit, classifier: { ...classifier, arrays: classifier.arrays.map(sharedCopy) } };
}

function* endlessly(): Generator<null> {
  for (;;) yield null;
}

/** Each row's step builds on the last, so one thread takes them all. */
export async function fitOnWorker(context: WorkContext, setup: Setup): Promise<Fit> {
  const advance = startPhase(
    context,
    'Fitting weights',
    'rows',
    setup.options.epochs * setup.data.matrix.rows,
  );
  for await (const [step] of runJob({ ...context, threads: 1 }, fitLinearJob, setup, endlessly())) {
    advance(step.done ? Infinity : step.value);
    if (step.done) return step.value;
  }
  throw new Error('The fit ended without a result.');
}
