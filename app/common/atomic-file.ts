import { randomBytes } from 'node:crypto';
import { type FileHandle, open, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { UserError } from './errors.ts';
import { makeFolder, moveIntoPlace, namesIn } from './files.ts';
import { isRunning } from './processes.ts';

const PARTIAL_ENDING = /\.(\d+)-[0-9a-f]{8}\.partial$/;

/** A name beside `path` for its unfinished contents. It holds the writer's process id. */
export function partialPath(path: string): string {
  return `${path}.${process.pid}-${randomBytes(4).toString('hex')}.partial`;
}

/** The process that was writing a partial file, or null for any other file. */
export function partialFileWriter(name: string): number | null {
  const match = PARTIAL_ENDING.exec(name);
  return match && Number(match[1]);
}

/** Each with the file that it is a part `of`. One is abandoned when its writer is gone. */
export function partialFiles(folder: string): { path: string; of: string; isAbandoned: boolean }[] {
  return namesIn(folder).flatMap((name) => {
    const writer = partialFileWriter(name);
    if (writer === null) return [];
    const path = join(folder, name);
    return { path, of: path.replace(PARTIAL_ENDING, ''), isAbandoned: !isRunning(writer) };
  });
}

/** An empty partial file tells other processes that `path`, though it may be whole, still belongs to `work`. */
export async function holding<T>(path: string, work: () => Promise<T>): Promise<T> {
  const hold = partialPath(path);
  await writeFile(hold, '', { flag: 'wx' });
  return work().finally(() => rm(hold, { force: true }));
}

export function isHeld(path: string): boolean {
  return partialFiles(dirname(path)).some(({ of, isAbandoned }) => of === path && !isAbandoned);
}

/** Fails now, rather than after long work, if `path` cannot be written. */
export async function checkWritable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => null);
  if (existing && !existing.isFile()) throw new UserError(`Cannot write to ${path}: it is not a plain file.`);
  // Windows replaces no file that is read-only, or open in a spreadsheet.
  if (existing && process.platform === 'win32') await (await open(path, 'r+')).close();
  makeFolder(dirname(path));
  // What a killed writer of the same file left.
  for (const partial of partialFiles(dirname(path)))
    if (partial.isAbandoned && basename(partial.of) === basename(path))
      await rm(partial.path, { force: true });
  const probe = partialPath(path);
  await (await open(probe, 'wx')).close();
  await rm(probe);
}

/** Replaces the file whole, or not at all. */
export async function writeAtomically(
  path: string,
  write: (file: FileHandle) => Promise<void>,
): Promise<void> {
  const partial = partialPath(path);
  const file = await open(partial, 'wx');
  try {
    try {
      await write(file);
      await file.sync();
    } finally {
      await file.close();
    }
    await moveIntoPlace(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
}
