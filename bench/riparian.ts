/** Runs Riparian as its users do: through the built command line. */
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Results } from '../app/api.ts';
import { UserError } from '../app/common/errors.ts';
import { measure, type Outcome } from './measure/measure.ts';
import { ROOT } from './paths.ts';
import { showStatus } from './report/status.ts';
import { runTool } from './run-tool.ts';
import type { Run } from './suite.ts';

interface Commands extends Pick<Results, 'profile' | 'train' | 'evaluate' | 'predict'> {
  import: Results['importData'];
}

/** The run uses a copy, so that building again meanwhile does not change what it measures. */
export function stageRiparian(scratch: string, build: boolean): void {
  showStatus('Building Riparian');
  if (build) runTool('npm', ['run', 'build']);
  if (!existsSync(join(ROOT, 'out/main'))) throw new UserError('Run "npm run build" first.');
  for (const folder of ['bin', 'out/main']) {
    cpSync(join(ROOT, folder), join(scratch, 'riparian', folder), { recursive: true });
  }
}

export function workspacePath(run: Run, workspace: string): string {
  return join(run.scratch, 'workspaces', workspace);
}

export function runRiparian<Name extends keyof Commands>(
  run: Run,
  workspace: string,
  command: Name,
  args: string[],
): Promise<Outcome<Commands[Name]>> {
  showStatus(`Riparian: ${command}`);
  return measure(
    riparianCommand(run, workspace, [command, ...args, '--threads', `${run.options.threads}`]),
    run.options,
  );
}

export function riparianCommand(run: Run, workspace: string, args: string[]): string[] {
  const entry = join(run.scratch, 'riparian/bin/riparian.cjs');
  return [process.execPath, entry, ...args, '--json', '--workspace', workspacePath(run, workspace)];
}

export function targetFlags({ target, options }: Run): string[] {
  return ['--target', target, ...options.exclude.flatMap((column) => ['--exclude', column])];
}
