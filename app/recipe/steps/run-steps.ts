import { range } from '../../common/arrays.ts';
import { UserError } from '../../common/errors.ts';
import { startPhase } from '../../common/progress.ts';
import { deriveSeed } from '../../common/random.ts';
import type { WorkerJob } from '../../common/worker-job.ts';
import { collectJob, type WorkContext } from '../../common/worker-pool.ts';
import type { Step, StepOf } from '../definition.ts';
import { ABSENT, findColumn } from '../find-column.ts';
import { PreparedFile, type PreparedTable } from '../prepare/prepared-file.ts';
import { categorySteps } from './category-steps.ts';
import { columnSteps } from './column-steps.ts';
import { Draft, type StepFitters } from './draft.ts';
import { Measures, type WholeCounts } from './measures.ts';
import { numberSteps } from './number-steps.ts';
import { rowSteps } from './row-steps.ts';
import { timeSteps } from './time-steps.ts';
import { valueSteps } from './value-steps.ts';

const FITTERS: StepFitters<Step['step']> = {
  ...rowSteps,
  ...columnSteps,
  ...valueSteps,
  ...timeSteps,
  ...numberSteps,
  ...categorySteps,
};

export interface StepSetting {
  /** In shared memory. By row, 1 if steps learn from it; a row step sets it to 0. */
  chosen: Uint8Array;
  target: string | undefined;
  seed: number;
  /** Steps take these in the place of the file's own counts. */
  wholeCounts?: WholeCounts;
}

export interface FittedStep {
  table: PreparedTable;
  summary: string;
}

function fit<Name extends Step['step']>(step: StepOf<Name> & { step: Name }, draft: Draft): string {
  return FITTERS[step.step as Name](step, draft);
}

export const fitStepJob: WorkerJob<StepSetting & { table: PreparedTable }, Step, FittedStep> = {
  name: 'fit-step',
  start({ table, chosen, target, seed, wholeCounts }, checkpoint) {
    const file = new PreparedFile(table);
    return {
      run(step) {
        const position = target === undefined ? ABSENT : findColumn(file.columns, target);
        const draft = new Draft(new Measures(file, chosen, checkpoint, wholeCounts), position, seed);
        return { summary: fit(step, draft), table: draft.table };
      },
      close: () => file.close(),
    };
  },
};

/** Returns the function that throws an error again, with the step's place if the user can mend it. */
export function blameStep({ step }: Step, index: number): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`Step ${index + 1} of the recipe (${step}): ${error.message}`);
  };
}

/** Fits the steps at the `wanted` positions, each on the table that the one before left. */
export async function* runSteps(
  context: WorkContext,
  table: PreparedTable,
  steps: Step[],
  setting: StepSetting,
  wanted: number[] = range(steps.length),
  beforeStep?: (index: number) => void,
): AsyncGenerator<FittedStep & { index: number }> {
  if (wanted.length === 0) return;
  const advance = startPhase(context, 'Running the recipe', 'steps', wanted.length);
  for (const index of wanted) {
    const step = steps[index];
    beforeStep?.(index);
    const setup = { ...setting, table, seed: deriveSeed(setting.seed, index) };
    const [fitted] = await collectJob(context, fitStepJob, setup, [step]).catch(blameStep(step, index));
    table = fitted.table;
    advance(1);
    yield { ...fitted, index };
  }
}
