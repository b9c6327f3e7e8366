import { execFile } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const JOB_FILES = ['driver.py', 'task.cjs'];

/** Puts the driver and the task's bundle in a folder: from beside this bundle, or built afresh from the sources. */
export async function writeJobFiles(folder: string): Promise<void> {
  const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
  if (import.meta.url.endsWith('.ts')) {
    await promisify(execFile)(process.execPath, [beside('../../scripts/build-spark-job.ts'), folder]);
    return;
  }
  // Only Electron can read inside a packaged app's archive.
  for (const name of JOB_FILES) await writeFile(join(folder, name), await readFile(beside(`spark/${name}`)));
}
