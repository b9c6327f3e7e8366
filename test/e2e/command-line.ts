/** The built command line, on the workspace of a running app. */
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { builtFolder, dataFile } from './environment.ts';
import type { RunningApp } from './running-app.ts';

export function riparian({ folder }: RunningApp, ...args: string[]) {
  const command = [join(builtFolder(), 'main/cli.cjs'), ...args, '--workspace', join(folder, 'workspace')];
  return promisify(execFile)(process.execPath, command, { maxBuffer: 2 ** 26 });
}

/** Quicker than the screens, which other tests drive. */
export async function trainOnTickets(app: RunningApp, name: string) {
  const data = dataFile('nyc-parking/train.csv');
  await riparian(app, 'train', data, '--target', 'Violation Precinct', '--trees', '10', '--name', name);
  await app.page.reload();
}
