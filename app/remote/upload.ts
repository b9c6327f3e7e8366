import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { File } from '@google-cloud/storage';
import { UserError } from '../common/errors.ts';
import type { TaskControl } from '../common/progress.ts';
import { checksumOfFile } from './checksum.ts';
import { connectToCloud } from './cloud-client.ts';
import { DAMAGED, PassingError, statusOf } from './failures.ts';
import { parseCloudLocation, safeBaseName } from './location.ts';
import { type Attempt, withRetries } from './retry.ts';
import { TransferProgress } from './transfer-progress.ts';
import type { RemoteOptions } from './types.ts';

export interface Destination {
  baseName: string;
  /** Replaces the object whole, or not at all. */
  upload(path: string): Promise<void>;
}

/** Fails now, rather than after long work, if the object cannot be written. */
export async function openDestination(
  control: TaskControl,
  location: string,
  options: RemoteOptions,
): Promise<Destination> {
  const { bucket, name } = parseCloudLocation(location);
  if (name === '' || name.endsWith('/')) {
    throw new UserError(`Cannot write to ${location}: it is a folder. Add the name of a file.`);
  }
  const baseName = safeBaseName(name);
  const client = await connectToCloud(control, options);
  const withFile = <T>(work: (file: File, attempt: Attempt) => Promise<T>): Promise<T> =>
    withRetries(control, { action: `write to ${location}`, whenDenied: client.whenDenied }, (attempt) =>
      work(client.bucket(bucket, attempt.signal).file(name), attempt).catch((error: unknown) => {
        if (statusOf(error) !== 404) throw error;
        throw new UserError(`Cannot write to ${location}: there is no bucket "${bucket}".`);
      }),
    );

  // To start an upload takes the same permission as to finish it, and one that is left open creates nothing.
  await withFile((file) => file.createResumableUpload());

  async function upload(path: string): Promise<void> {
    const { size } = await stat(path);
    // Given the checksum, the server refuses damaged bytes, and keeps the object that it had.
    const md5Hash = await checksumOfFile(control, path, 'md5');
    const onReached = new TransferProgress(control, `Uploading ${baseName}`, size).forFile();
    await withFile(async (file, { signal, reached }) => {
      onReached(0, size);
      const target = file.createWriteStream({ metadata: { md5Hash }, validation: false });
      target.on('progress', ({ bytesWritten }: { bytesWritten: number }) => {
        reached(bytesWritten);
        onReached(bytesWritten, size);
      });
      await pipeline(createReadStream(path), target, { signal });
      if ((file.metadata.md5Hash ?? md5Hash) !== md5Hash) throw new PassingError(DAMAGED);
    });
  }
  return { baseName, upload };
}
