/** The part of the API that writes a job as the command that repeats it. */
import { z } from 'zod';
import { type Shell, SHELLS } from '../commands/shell.ts';
import { text } from './fields.ts';

const jobMethod = z.enum([
  'importData',
  'train',
  'tune',
  'retrainOnColumns',
  'exportModel',
  'predict',
  'produce',
  'monitor',
  'learn',
]);

export type JobMethod = z.infer<typeof jobMethod>;

/** The default is PowerShell on Windows. */
const shell = z.enum(SHELLS).optional();

export const commandSchemas = {
  /** Runs nothing. A recipe or a grid that the request spells out is kept as a file in the workspace. */
  jobCommand: z.strictObject({ method: jobMethod, request: z.unknown(), shell }),
  /** The command that trains a model again. */
  modelCommand: z.strictObject({ model: text, shell }),
};

export interface JobCommand {
  /** It holds no secret. */
  command: string;
  shell: Shell;
  /** What the user must know, or add. */
  notes: string[];
}

export interface CommandResults {
  jobCommand: JobCommand;
  modelCommand: JobCommand;
}
