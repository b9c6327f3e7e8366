/** Local copies of `https://` and `gs://` objects. The clients load on first use, to keep every start quick. */
import { throwIfCancelled, UserError } from '../common/errors.ts';
import type { TaskControl } from '../common/progress.ts';
import { counted } from '../common/wording.ts';
import { CacheEntry } from './cache-entry.ts';
import { Download } from './download.ts';
import { PARALLEL_DOWNLOADS } from './limits.ts';
import { isCloudStorage } from './location.ts';
import { TransferProgress } from './transfer-progress.ts';
import type { RemoteObject, RemoteOptions } from './types.ts';

export { isRemote } from './location.ts';

export interface LocalCopy {
  path: string;
  /** The object's address, without secrets. */
  label: string;
}

interface Found {
  objects: RemoteObject[];
  whenDenied: string;
}

async function findObjects(control: TaskControl, location: string, options: RemoteOptions): Promise<Found> {
  if (!isCloudStorage(location)) {
    const { httpObject, WHEN_HTTP_DENIED } = await import('./http-object.ts');
    return { objects: [httpObject(location)], whenDenied: WHEN_HTTP_DENIED };
  }
  const { connectToCloud } = await import('./cloud-client.ts');
  const { findCloudObjects } = await import('./cloud-objects.ts');
  const client = await connectToCloud(control, options);
  return { objects: await findCloudObjects(control, client, location), whenDenied: client.whenDenied };
}

/** The first failure stops the others, and is thrown once they have put their files in order. */
async function inParallel<T>(
  control: TaskControl,
  items: T[],
  work: (control: TaskControl, item: T) => Promise<void>,
): Promise<void> {
  const stop = new AbortController();
  const cancel = (): void => stop.abort();
  const waiting = items.values();
  const failures: unknown[] = [];
  async function takeTurns(): Promise<void> {
    try {
      for (const item of waiting) await work({ ...control, signal: stop.signal }, item);
    } catch (error) {
      failures.push(error);
      cancel();
    }
  }
  throwIfCancelled(control.signal);
  control.signal.addEventListener('abort', cancel);
  await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, takeTurns));
  control.signal.removeEventListener('abort', cancel);
  throwIfCancelled(control.signal);
  if (failures.length > 0) throw failures[0];
}

async function fetchObjects(control: TaskControl, found: Found, cacheFolder: string): Promise<LocalCopy[]> {
  const entryOf = (object: RemoteObject): CacheEntry => new CacheEntry(cacheFolder, object);
  const due: RemoteObject[] = [];
  for (const object of found.objects) {
    if (!object.listed || !(await entryOf(object).holds(object.listed.version))) due.push(object);
  }
  const total = due.reduce((sum, { listed }) => sum + (listed?.bytes ?? 0), 0);
  const what = due.length === 1 ? due[0].baseName : counted(due.length, 'file');
  const progress = new TransferProgress(control, `Downloading ${what}`, total || null);
  await inParallel(control, due, (ownControl, object) =>
    new Download(ownControl, object, entryOf(object), progress.forFile()).run(found.whenDenied),
  );
  return found.objects.map((object) => ({ path: entryOf(object).copy, label: object.label }));
}

/** Copies of what the location stands for, in order. The copy of an unchanged object is left untouched. */
export async function fetchRemote(
  control: TaskControl,
  location: string,
  cacheFolder: string,
  options: RemoteOptions = {},
): Promise<LocalCopy[]> {
  return fetchObjects(control, await findObjects(control, location, options), cacheFolder);
}

/** Likewise, where only one file will do. */
export async function fetchRemoteFile(
  control: TaskControl,
  location: string,
  cacheFolder: string,
  options: RemoteOptions = {},
): Promise<string> {
  const found = await findObjects(control, location, options);
  if (found.objects.length > 1) {
    const count = counted(found.objects.length, 'object');
    throw new UserError(`${location} stands for ${count}. Name one, such as ${found.objects[0].label}.`);
  }
  const [{ path }] = await fetchObjects(control, found, cacheFolder);
  return path;
}
