import { spawnSync } from 'node:child_process';
import { UserError } from '../app/common/errors.ts';
import { ROOT } from './paths.ts';

/** Runs a step that is not measured, such as an installer, and returns what it printed. */
export function runTool(command: string, args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: ROOT, encoding: 'utf8' });
  if (status === 0) return stdout.trim();
  throw new UserError(`"${[command, ...args].join(' ')}" failed.\n${error?.message ?? stdout + stderr}`);
}
