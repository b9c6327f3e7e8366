import { CommanderError } from 'commander';
import { createProgram } from './program.ts';

const WRONG_CALL = 2;

// Nothing here calls process.exit, which would cut short output that is still on its way down a pipe.
createProgram()
  .parseAsync(process.argv, { from: 'node' })
  .catch((error: unknown) => {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  });
