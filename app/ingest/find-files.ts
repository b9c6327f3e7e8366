/** From paths, folders and patterns to the files that hold a table. */
import { existsSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import { UserError } from '../common/errors.ts';
import { formatCount, listNames } from '../common/wording.ts';
import type { InputFile, Partition } from './layout.ts';
import { MAX_FILES } from './limits.ts';
import { isPartitionFolder, partitionAt } from './partitions.ts';
import { listZip } from './zip.ts';

type Warn = (message: string) => void;

/** Spark's _SUCCESS, _temporary and checksums, macOS's __MACOSX, and hidden files. */
const BOOKKEEPING = /(^|\/)([._](?!\.?\/)[^/=]*(\/|$))|\.crc$/;
/** The first of these that any name fits picks the files of a folder or archive. */
const TABLE_NAMES = [
  /(^|\/)part-[^/]*$|\.(csv|tsv|tab|psv|jsonl|ndjson)(\.gz)?$/i,
  /(^|\/)(?!readme|licen[cs]e)[^/]*\.(txt|json|data?|gz|zip)$/i,
  /./,
];
const ZIP_SIGNATURE = /^504b0(304|506)/;

/** part-2 comes before part-10. */
const byName = new Intl.Collator('en', { numeric: true }).compare;

function withSlashes(path: string): string {
  return path.replaceAll(sep, '/');
}

export function isPattern(location: string): boolean {
  return !existsSync(location) && isDynamicPattern(withSlashes(location));
}

/** From the last folder that exists, whose name may hold brackets, and which may be on another drive. */
async function matchesOf(pattern: string, onlyDirectories: boolean): Promise<string[]> {
  let cwd = dirname(resolve(pattern));
  while (!existsSync(cwd) && dirname(cwd) !== cwd) cwd = dirname(cwd);
  const options = { cwd, expandDirectories: false, onlyDirectories };
  return (await glob(withSlashes(relative(cwd, pattern)), options)).map((name) => resolve(cwd, name));
}

export function chooseTables(names: string[], place: string, warn: Warn): string[] {
  const visible = names.filter((name) => !BOOKKEEPING.test(name)).sort(byName);
  const kind = TABLE_NAMES.find((pattern) => visible.some((name) => pattern.test(name)));
  if (!kind) throw new UserError(`${place} holds no data files.`);
  const others = visible.filter((name) => !kind.test(name));
  if (others.length > 0) warn(`Left out of ${place}, as not named like a table: ${listNames(others)}.`);
  return visible.filter((name) => kind.test(name));
}

async function filesAt(location: string, warn: Warn): Promise<string[]> {
  if (isPattern(location)) {
    const files = (await matchesOf(location, false)).filter((path) => !BOOKKEEPING.test(basename(path)));
    if (files.length > 0) return files.sort(byName);
    const partitions = (await matchesOf(location, true)).filter((path) => isPartitionFolder(basename(path)));
    if (partitions.length === 0) throw new UserError(`No file matches ${location}.`);
    return findFiles(partitions.sort(byName), warn);
  }
  const status = await stat(location);
  if (status.isFile()) return [location];
  if (!status.isDirectory()) throw new UserError(`${location} is not a plain file. Save it to disk first.`);
  // Only the subfolders that Spark makes for partitions, so that a wrong folder is not searched for long.
  const names: string[] = [];
  for (let level = ''; ; level += '*=*/') {
    names.push(...(await glob(`${level}*`, { cwd: location, expandDirectories: false })));
    const deeper = await glob(`${level}*=*`, {
      cwd: location,
      onlyDirectories: true,
      expandDirectories: false,
    });
    if (deeper.length === 0) break;
  }
  return chooseTables(names, location, warn).map((name) => join(location, name));
}

/** The files on disk, each once. */
export async function findFiles(locations: string[], warn: Warn): Promise<string[]> {
  const found = new Set<string>();
  for (const location of locations) for (const path of await filesAt(location, warn)) found.add(path);
  if (found.size > MAX_FILES)
    throw new UserError(`There are more than ${formatCount(MAX_FILES)} files, which is the limit.`);
  // A shell's expansion of folder/* brings Spark's markers with it.
  const tables = [...found].filter((path) => !/^_SUCCESS$|\.crc$/.test(basename(path)));
  return tables.length > 0 ? tables : [...found];
}

/** The file itself, or the tables inside it if it is a zip archive. */
export async function inputsIn(path: string, warn: Warn, partition: Partition = []): Promise<InputFile[]> {
  const file = await open(path);
  try {
    const { buffer: signature } = await file.read(Buffer.alloc(4), 0, 4, 0);
    if (!ZIP_SIGNATURE.test(signature.toString('hex')))
      return [{ path, name: path, bytes: (await file.stat()).size, partition }];
    const packed = await listZip(path, (names) => chooseTables(names, path, warn));
    return packed.map((input) => ({
      ...input,
      partition: [...partition, ...partitionAt(input.entry!.name)],
    }));
  } finally {
    await file.close();
  }
}
