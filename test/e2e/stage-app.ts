import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { builtFolder, ROOT } from './environment.ts';

/**
 * Copies all that the built app needs into `folder`. An older Electron needs better-sqlite3 compiled
 * for it: RIPARIAN_E2E_SQLITE names such a copy, so that the checkout's own stays as it is.
 */
export function stageApp(folder: string) {
  const sqlite = process.env.RIPARIAN_E2E_SQLITE || join(ROOT, 'node_modules/better-sqlite3');
  cpSync(builtFolder(), join(folder, 'out'), { recursive: true });
  cpSync(join(ROOT, 'package.json'), join(folder, 'package.json'));
  cpSync(sqlite, join(folder, 'node_modules/better-sqlite3'), { recursive: true, dereference: true });
  return folder;
}
