/**
 * The folder of one remote object:
 *   copy/NAME                  the finished copy
 *   copy.json                  which version that is
 *   VERSION.PID-….partial      a download under way, or one whose process was killed
 *   VERSION.paused             one that failed or was cancelled
 * A download takes over an earlier one by renaming it, so no two ever write to the same file.
 */
import { mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { partialFileWriter, partialPath, writeAtomically } from '../common/atomic-file.ts';
import { moveIntoPlace } from '../common/files.ts';
import { isRunning } from '../common/processes.ts';
import { shortHash } from '../common/short-hash.ts';
import type { RemoteObject } from './types.ts';

const NO_VERSION = 'unversioned';

const HASH_DIGITS = 20;

async function describeCopy(path: string, version: string): Promise<string> {
  const { size, mtimeMs } = await stat(path);
  return JSON.stringify({ version, size, mtimeMs });
}

function isAbandoned(name: string): boolean {
  const writer = partialFileWriter(name);
  return writer === null ? name.endsWith('.paused') : !isRunning(writer);
}

function versionKey(partial: string): string {
  return basename(partial).split('.')[0];
}

/** Whether the bytes of this partial file are known to be of this version. */
export function isPartOf(partial: string, version: string | null): boolean {
  return version !== null && versionKey(partial) === shortHash(version, HASH_DIGITS);
}

export class CacheEntry {
  readonly copy: string;
  private readonly folder: string;
  private readonly record: string;

  constructor(cacheFolder: string, { address, baseName }: RemoteObject) {
    this.folder = join(cacheFolder, shortHash(address, HASH_DIGITS));
    this.copy = join(this.folder, 'copy', baseName);
    this.record = join(this.folder, 'copy.json');
  }

  /** False too if the copy was changed or removed since. */
  holds(version: string): Promise<boolean> {
    return Promise.all([readFile(this.record, 'utf8'), describeCopy(this.copy, version)]).then(
      ([recorded, actual]) => recorded === actual,
      () => false,
    );
  }

  async newPartial(version: string | null): Promise<string> {
    await mkdir(dirname(this.copy), { recursive: true });
    return partialPath(join(this.folder, version === null ? NO_VERSION : shortHash(version, HASH_DIGITS)));
  }

  /** Takes over what an earlier download left, if that can be resumed, and removes the rest. */
  async adoptPartial(): Promise<string | null> {
    let adopted: string | null = null;
    const names = await readdir(this.folder).catch(() => []);
    for (const name of names.filter(isAbandoned)) {
      const path = join(this.folder, name);
      if (adopted === null && /^[0-9a-f]+$/.test(versionKey(name))) {
        const own = partialPath(join(this.folder, versionKey(name)));
        adopted = await rename(path, own).then(
          () => own,
          () => null,
        );
      } else await rm(path, { force: true });
    }
    return adopted;
  }

  /** Keeps a partial file for a later run, if that could resume it. */
  async pause(partial: string): Promise<void> {
    if (versionKey(partial) === NO_VERSION) return rm(partial, { force: true });
    await rename(partial, join(this.folder, `${versionKey(partial)}.paused`)).catch(() => undefined);
  }

  async finish(partial: string, version: string): Promise<void> {
    const description = await describeCopy(partial, version);
    await moveIntoPlace(partial, this.copy);
    await writeAtomically(this.record, (file) => file.writeFile(description));
  }
}
