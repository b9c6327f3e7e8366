import { randomBytes } from 'node:crypto';
import { type FileHandle, mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { UserError } from './errors.ts';

/** A name beside `path` for its unfinished contents. It holds the writer's process id. */
export function partialPath(path: string): string {
  return `${path}.${process.pid}-${randomBytes(4).toString('hex')}.partial`;
}

/** The process that was writing a partial file, or null for any other file. */
export function partialFileWriter(name: string): number | null {
  const match = /\.(\d+)-[0-9a-f]{8}\.partial$/.exec(name);
  return match && Number(match[1]);
}

/** Fails now, rather than after long work, if `path` cannot be written. */
export async function checkWritable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => null);
  if (existing && !existing.isFile()) throw new UserError(`Cannot write to ${path}: it is not a plain file.`);
  await mkdir(dirname(path), { recursive: true });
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
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
}
