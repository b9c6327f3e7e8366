/** From the paths, folders, patterns and URLs of a request to local files. */
import { realpath, stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { shortHash } from '../common/short-hash.ts';
import { findFiles, isPattern } from '../ingest/find-files.ts';
import type { Partition } from '../ingest/layout.ts';
import { findPartitions } from '../ingest/partitions.ts';
import { layoutOptions, type ReadOptions } from '../ingest/read-options.ts';
import { fetchRemote } from '../remote/fetch-remote.ts';
import { isRemote, withoutSecrets } from '../remote/location.ts';
import type { CallContext } from './call-context.ts';
import { downloadsFolder } from './downloads-folder.ts';

export interface LocatedData {
  files: string[];
  /** By file. */
  partitions: Map<string, Partition>;
  /** What finds the files again, from any folder. */
  locations: string[];
}

const HASH_DIGITS = 16;

async function canonical(location: string): Promise<string> {
  if (isRemote(location)) return location;
  return isPattern(location) ? resolve(location) : realpath(location);
}

/** The same for every way to name the same places. A query can be a secret, and can also choose the file. */
export async function describeSource(locations: string[]): Promise<string> {
  const places = (await Promise.all(locations.map(canonical))).map((place) =>
    withoutSecrets(place) === place ? place : `${withoutSecrets(place)} (${shortHash(place, HASH_DIGITS)})`,
  );
  return [...new Set(places)].join(', ');
}

export async function locateData(
  context: CallContext,
  given: string[],
  read: ReadOptions,
): Promise<LocatedData> {
  const places = await Promise.all(given.map(canonical));
  const labels = new Map<string, string>();
  const locations: string[][] = [];
  for (const place of places) {
    const copies = isRemote(place)
      ? await fetchRemote(context, place, downloadsFolder(context), read)
      : [{ path: place, label: place }];
    for (const { path, label } of copies) labels.set(path, label);
    locations.push(withoutSecrets(place) === place ? [place] : copies.map(({ path }) => path));
  }
  const files = await findFiles([...labels.keys()], context.onWarning);
  const addresses = new Map(files.map((path) => [path, labels.get(path) ?? path]));
  const partitions = findPartitions(addresses, places.map(withoutSecrets));
  return { files, partitions, locations: locations.flat() };
}

/** Changes when the rows would. The change time moves with every write, even one that sets the modification time back. */
export async function stampOf(
  files: string[],
  read: ReadOptions,
  partitions?: LocatedData['partitions'],
): Promise<string> {
  const stamps: string[] = [];
  for (const file of files) {
    const { size, mtimeNs, ctimeNs } = await stat(file, { bigint: true });
    stamps.push(`${size}:${mtimeNs}:${ctimeNs}`);
  }
  const options = layoutOptions(read);
  // As the first release stamped a file, so that its imports are still reused.
  if (files.length === 1 && !partitions?.size && options === layoutOptions({})) return stamps[0];
  return shortHash(JSON.stringify([files, stamps, options]), HASH_DIGITS);
}

/** After the file, or what the names of several have in common, or else their folder. */
export function defaultName(locations: string[]): string {
  const [first, ...others] = locations.map((location) => basename(withoutSecrets(location)));
  let length = isPattern(locations[0]) ? first.search(/[*?[{]|$/) : first.length;
  while (others.some((other) => !other.startsWith(first.slice(0, length)))) length--;
  if (length === first.length)
    return first.replace(/(?<=.)(\.(csv|tsv|txt|jsonl|ndjson))?(\.(gz|zip))?$/i, '');
  const shared = first.slice(0, length).replace(/[\s\d._-]+$/, '');
  if (shared !== '' && shared !== 'part') return shared;
  const folder = dirname(isRemote(locations[0]) ? locations[0] : resolve(locations[0]));
  return basename(folder) === '' ? 'data' : defaultName([folder]);
}
