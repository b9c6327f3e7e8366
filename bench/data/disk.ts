import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from '../../app/common/arrays.ts';
import { openByteSource } from '../../app/ingest/byte-source.ts';

const READ_BYTES = 8 * 1024 * 1024;

/** Of a file, or of all that a folder holds. */
export function bytesOnDisk(path: string): number | undefined {
  if (!existsSync(path)) return undefined;
  const status = statSync(path);
  if (!status.isDirectory()) return status.size;
  return sum(readdirSync(path).map((name) => bytesOnDisk(join(path, name)) ?? 0));
}

/** Brings a file into the system's cache, so that no contestant pays for the disk. Returns its unpacked size. */
export async function readThrough(path: string): Promise<number> {
  const source = await openByteSource(path);
  const buffer = new Uint8Array(READ_BYTES);
  let total = 0;
  for (let read = READ_BYTES; read === READ_BYTES; total += read) read = await source.read(buffer);
  await source.close();
  return total;
}
