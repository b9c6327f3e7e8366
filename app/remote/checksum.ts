import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { startPhase, type TaskControl } from '../common/progress.ts';
import { SILENT_CHECK_BYTES } from './limits.ts';
import type { Checksum } from './types.ts';

const READ_BYTES = 1 << 20;

/** In base64, as servers give it. */
export async function checksumOfFile(
  control: TaskControl,
  path: string,
  algorithm: Checksum['algorithm'],
): Promise<string> {
  const { size } = await stat(path);
  const advance =
    size > SILENT_CHECK_BYTES ? startPhase(control, 'Taking the checksum', 'bytes', size) : null;
  const hash =
    algorithm === 'crc32c' ? new (await import('@google-cloud/storage')).CRC32C() : createHash(algorithm);
  for await (const piece of createReadStream(path, { highWaterMark: READ_BYTES, signal: control.signal })) {
    hash.update(piece);
    advance?.(piece.length);
  }
  return 'digest' in hash ? hash.digest('base64') : hash.toString();
}

/** The first that is offered. Node computes the other two much faster than Google's client does CRC32C. */
export function chooseChecksum(
  offered: Partial<Record<Checksum['algorithm'], string | null>>,
): Checksum | null {
  for (const algorithm of ['sha256', 'md5', 'crc32c'] as const) {
    const base64 = offered[algorithm];
    if (base64) return { algorithm, base64 };
  }
  return null;
}
