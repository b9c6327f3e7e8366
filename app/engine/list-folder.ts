import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { FolderListing, FolderResults } from '../api/folders.ts';
import { checkWritable } from '../common/atomic-file.ts';

/** Leaves out hidden files, and entries that cannot be read. */
export async function listFolder(request: { path?: string }): Promise<FolderListing> {
  const folder = resolve(request.path ?? '.');
  const names = (await readdir(folder)).filter((name) => !name.startsWith('.'));
  const found = await Promise.all(
    names.map(async (name) => {
      const path = join(folder, name);
      const status = await stat(path).catch(() => null);
      return status ? [{ name, path, isFolder: status.isDirectory(), bytes: status.size }] : [];
    }),
  );
  const entries = found
    .flat()
    .sort(
      (left, right) => Number(right.isFolder) - Number(left.isFolder) || left.name.localeCompare(right.name),
    );
  return { path: folder, parent: dirname(folder) === folder ? null : dirname(folder), entries };
}

/** The full path of a file that is to be saved, and whether one is there already. */
export async function locateFile(request: {
  folder?: string;
  name: string;
}): Promise<FolderResults['locateFile']> {
  const path = resolve(request.folder ?? '.', request.name);
  await checkWritable(path);
  return { path, exists: existsSync(path) };
}
