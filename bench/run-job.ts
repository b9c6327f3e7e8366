/** A job is a script that takes its request as one JSON argument, and prints its findings as JSON lines. */
import { join } from 'node:path';
import { measure, type Outcome } from './measure/measure.ts';
import { BENCH } from './paths.ts';
import { PYTHON } from './peers/install.ts';
import { showStatus } from './report/status.ts';
import type { Run } from './suite.ts';

function jobEnvironment({ options, scratch }: Run): NodeJS.ProcessEnv {
  const threads = `${options.threads}`;
  return {
    ...process.env,
    // These would hold the peers' linear algebra to another processor's code.
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
    OPENBLAS_NUM_THREADS: threads,
    OMP_NUM_THREADS: threads,
    POLARS_MAX_THREADS: threads,
    TMPDIR: scratch,
  };
}

/** `script` is a file in python/ or in jobs/. */
export function runJob<Findings>(run: Run, script: string, request: object): Promise<Outcome<Findings>> {
  showStatus(`Running ${script}`);
  const { threads, timeLimit, memoryLimit } = run.options;
  const command = script.endsWith('.py')
    ? [PYTHON, join(BENCH, 'python', script)]
    : [process.execPath, join(BENCH, 'jobs', script)];
  const argument = JSON.stringify({ threads, timeLimit, memoryBytes: memoryLimit * 1e9, ...request });
  return measure([...command, argument], run.options, jobEnvironment(run));
}
