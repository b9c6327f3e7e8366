import { open } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';

const FLUSH_EVERY_MS = 500;

/**
 * Creates a file, and flushes it to disk again and again while `write` fills it, and once after. Little is
 * then left to flush at the end, so neither the end nor a cancel waits long for the disk.
 */
export async function flushWhile<T>(path: string, write: () => Promise<T>): Promise<T> {
  const file = await open(path, 'wx');
  const finished = new AbortController();
  async function keepFlushing(): Promise<void> {
    const pause = (): Promise<boolean> =>
      setTimeout(FLUSH_EVERY_MS, true, { signal: finished.signal }).catch(() => false);
    while (await pause()) await file.datasync();
  }
  const flushing = keepFlushing();
  // A failure to flush is raised below, unless writing fails first.
  flushing.catch(() => undefined);
  try {
    const result = await write().finally(() => finished.abort());
    await flushing;
    await file.sync();
    return result;
  } finally {
    await file.close();
  }
}
