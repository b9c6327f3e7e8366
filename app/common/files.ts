/** The steps of the file system that need more care than one call, mostly for the sake of Windows. */
import { mkdirSync, readdirSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, UserError } from './errors.ts';

/** What Windows answers while another program has either file open. */
const IN_USE_CODES = ['EPERM', 'EACCES', 'EBUSY'];
/** A virus scanner or an indexer holds a new file for a moment, and a spreadsheet for good. */
const RENAME_PAUSES_MS = [10, 40, 150, 400, 1000, 2000];

/** None if it is no folder, or cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Unless it is there. Windows refuses to make the root of a drive even then. */
export function makeFolder(folder: string): void {
  if (dirname(folder) !== folder) mkdirSync(folder, { recursive: true });
}

export async function moveIntoPlace(from: string, to: string, pausesMs = RENAME_PAUSES_MS): Promise<void> {
  try {
    await rename(from, to);
  } catch (error) {
    if (!IN_USE_CODES.includes(codeOf(error))) throw error;
    if (pausesMs.length === 0) {
      throw new UserError(`Cannot write to ${to}: it is protected, or another program has it open.`);
    }
    await sleep(pausesMs[0]);
    await moveIntoPlace(from, to, pausesMs.slice(1));
  }
}
