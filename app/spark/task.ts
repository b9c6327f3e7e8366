/** The entry of a Spark task: `node task.cjs FOLDER TASK LINES`. The folder holds its setup and input. */
import { openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CancelledError, toFailure } from '../common/errors.ts';
import { unpack, writeRecord } from './packing.ts';
import { ALL_STEPS } from './steps/all-steps.ts';
import type { Assignment, TaskResult } from './steps/step.ts';

const RESULT_KEY = -1;

async function runTask(folder: string, task: number, lines: number): Promise<void> {
  const { step, setup, items } = unpack<Assignment>(readFileSync(join(folder, 'setup')));
  const output = openSync(join(folder, 'output'), 'w');
  const parent = process.ppid;
  const result = await ALL_STEPS.find(({ name }) => name === step)!.run(
    setup as never,
    items[task] as never,
    {
      input: join(folder, 'input'),
      lines,
      send: (partition, record) => writeRecord(output, partition, record),
      // Spark ends a task by killing the Python process that started this one.
      checkpoint() {
        if (process.ppid !== parent) throw new CancelledError();
      },
    },
  );
  writeRecord(output, RESULT_KEY, { task, result } satisfies TaskResult<unknown>);
}

const [folder, task, lines] = process.argv.slice(2);
runTask(folder, Number(task), Number(lines)).catch((error: unknown) => {
  console.log(JSON.stringify(toFailure(error)));
  process.exitCode = 1;
});
