import { once } from 'node:events';
import type { FileMetadata, GetFilesOptions } from '@google-cloud/storage';
import { UserError } from '../common/errors.ts';
import type { TaskControl } from '../common/progress.ts';
import { formatCount } from '../common/wording.ts';
import { chooseChecksum } from './checksum.ts';
import type { CloudClient } from './cloud-client.ts';
import { statusOf } from './failures.ts';
import { readRange } from './http-headers.ts';
import { MOST_LISTED_OBJECTS } from './limits.ts';
import { parseCloudLocation, safeBaseName } from './location.ts';
import { withRetries } from './retry.ts';
import { compareNames, isPattern, type Selection, selectFolder, selectPattern } from './select-objects.ts';
import type { RemoteObject } from './types.ts';

/** Every request names the generation that was listed, so no byte can come from another. */
function cloudObject(client: CloudClient, bucket: string, metadata: FileMetadata): RemoteObject {
  const { name = '', generation, md5Hash, crc32c } = metadata;
  const label = `gs://${bucket}/${name}`;
  const listed = { version: `${generation} ${crc32c}`, bytes: Number(metadata.size ?? 0) };
  return {
    address: label,
    label,
    baseName: safeBaseName(name),
    listed,
    async open(from, signal) {
      const file = client.bucket(bucket, signal).file(name, { generation });
      const body = file.createReadStream({ start: from || undefined, validation: false, decompress: false });
      // An abort also fails a body that nobody reads.
      body.on('error', () => undefined);
      const answered = once(body, 'response', { signal });
      // The request is sent on the first read.
      body.read(0);
      const [{ status, headers }] = await answered.catch((error: unknown) => {
        if (statusOf(error) !== 404) throw error;
        throw new UserError(`${label} was replaced or removed during the download. Try again.`);
      });
      return {
        ...listed,
        from: readRange(status, headers).from,
        checksum: chooseChecksum({ md5: md5Hash, crc32c }),
        isGzipped: metadata.contentEncoding === 'gzip',
        body,
      };
    },
  };
}

/** The object of exactly this name, or else those in the folder or that match the pattern, in order. */
export async function findCloudObjects(
  control: TaskControl,
  client: CloudClient,
  location: string,
): Promise<RemoteObject[]> {
  const { bucket, name } = parseCloudLocation(location);
  const errand = { action: `read ${location}`, whenDenied: client.whenDenied };

  async function describe(signal: AbortSignal): Promise<FileMetadata[]> {
    try {
      const [metadata] = await client.bucket(bucket, signal).file(name).getMetadata();
      return [metadata];
    } catch (error) {
      if (statusOf(error) === 404) return [];
      throw error;
    }
  }

  async function list({ prefix, includes }: Selection): Promise<FileMetadata[]> {
    const found: FileMetadata[] = [];
    let query: GetFilesOptions | null = { prefix, autoPaginate: false };
    for (let seen = 0; query;) {
      const page: GetFilesOptions = query;
      const [files, next] = await withRetries(control, errand, ({ signal }) =>
        client.bucket(bucket, signal).getFiles(page),
      );
      found.push(...files.filter((file) => includes(file.name)).map((file) => file.metadata));
      if ((seen += files.length) > MOST_LISTED_OBJECTS) {
        const most = formatCount(MOST_LISTED_OBJECTS);
        throw new UserError(`gs://${bucket}/${prefix} has more than ${most} objects. Give a longer prefix.`);
      }
      query = next as GetFilesOptions | null;
    }
    return found.sort((left, right) => compareNames(left.name!, right.name!));
  }

  const isFolder = name === '' || name.endsWith('/');
  const exact = isFolder ? [] : await withRetries(control, errand, ({ signal }) => describe(signal));
  // Some tools mark a folder with an empty object of its name.
  let found = exact.filter(({ size }) => Number(size) > 0);
  if (found.length === 0) found = await list(selectFolder(name));
  if (found.length === 0 && isPattern(name)) found = await list(selectPattern(name));
  if (found.length === 0) found = exact;
  if (found.length === 0) {
    const cause = isPattern(name) ? 'no object matches it' : 'there is no such object, and no data under it';
    throw new UserError(`Cannot read ${location}: ${cause}.`);
  }
  return found.map((metadata) => cloudObject(client, bucket, metadata));
}
