/** Finds a table's files through Spark, and learns their layout from copies of their starts. */
import { mkdir, readFile, truncate } from 'node:fs/promises';
import { join } from 'node:path';
import { UserError } from '../common/errors.ts';
import { startPhase } from '../common/progress.ts';
import { formatCount } from '../common/wording.ts';
import { chooseTables } from '../ingest/find-files.ts';
import { readLayout } from '../ingest/header.ts';
import type { CsvLayout, InputFile } from '../ingest/layout.ts';
import { MAX_FILES, OPENING_BYTES } from '../ingest/limits.ts';
import { readOpening } from '../ingest/opening.ts';
import { findPartitions } from '../ingest/partitions.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import type { SparkContext } from './spark-job.ts';
import { ALL_OPENINGS_BYTES, LEAST_OPENING_BYTES } from './thresholds.ts';

export interface TableSource {
  /** As Hadoop reads them. */
  locations: string[];
  read: ReadOptions;
}

export interface FoundTable {
  /** Of the copies. */
  openings: CsvLayout;
  /** The same, of the files where they lie. */
  layout: CsvLayout;
}

interface Entry {
  path: string;
  bytes: number;
  /** Of a folder. */
  inside?: Entry[];
}

function filesIn(entry: Entry): Entry[] {
  return entry.inside?.flatMap(filesIn) ?? [entry];
}

function nameOf(path: string): string {
  return path.replace(/^file:/, '');
}

async function findFiles({ driver, onWarning }: SparkContext, locations: string[]): Promise<InputFile[]> {
  const files = new Map<string, InputFile>();
  for (const location of locations) {
    const matches = await driver.ask<Entry[]>('find', { location });
    if (matches.length === 0) throw new UserError(`Spark finds no file at ${nameOf(location)}.`);
    for (const match of matches) {
      const byName = new Map(filesIn(match).map((file) => [file.path.slice(match.path.length + 1), file]));
      const isBookkeeping = matches.length > 1 && /\/[._][^/=]*$|\.crc$/.test(match.path);
      if (isBookkeeping) continue;
      const names = match.inside ? chooseTables([...byName.keys()], nameOf(match.path), onWarning) : [''];
      for (const { path, bytes } of names.map((name) => byName.get(name)!))
        if (bytes > 0) files.set(path, { path, name: nameOf(path), bytes });
    }
  }
  if (files.size === 0) throw new UserError(`${nameOf(locations[0])} is empty.`);
  if (files.size > MAX_FILES)
    throw new UserError(`There are more than ${formatCount(MAX_FILES)} files, which is the limit.`);
  return [...files.values()];
}

/** Refuses what Spark cannot cut into lines. Returns whether the copy is the whole file. */
async function checkOpening(copy: InputFile, read: ReadOptions): Promise<boolean> {
  const bytes = await readFile(copy.path);
  const refuse = (fault: string): UserError =>
    new UserError(`${copy.name} ${fault}. On Spark, Riparian reads CSV files in UTF-8, plain or named .gz.`);
  if (/^(504b0304|1f8b)/.test(bytes.toString('hex', 0, 4))) throw refuse('is an archive');
  const { format, encoding, newline } = await readOpening(copy, read);
  if (format !== 'csv') throw refuse('is JSON Lines');
  if (!/^utf-?8$/i.test(encoding)) throw refuse(`is in ${encoding}`);
  if (bytes.length < copy.bytes) return true;
  if (!bytes.includes(newline))
    throw refuse(`has no line end in its first ${formatCount(bytes.length)} bytes`);
  await truncate(copy.path, bytes.lastIndexOf(newline) + 1);
  return false;
}

export async function findTable(
  context: SparkContext,
  name: string,
  source: TableSource,
): Promise<FoundTable> {
  startPhase(context, 'Finding the files', 'steps', 1);
  const files = await findFiles(context, source.locations);
  const folder = join(context.driver.folder, name);
  await mkdir(folder);
  const copies = files.map((_, index) => join(folder, `${index}.opening`));
  const share = Math.floor(ALL_OPENINGS_BYTES / files.length);
  const bytes = Math.min(OPENING_BYTES, Math.max(LEAST_OPENING_BYTES, share));
  await context.driver.ask('fetch_openings', { paths: files.map(({ path }) => path), copies, bytes });

  const originals = new Map<string, InputFile & { isWhole: boolean }>();
  for (const [index, file] of files.entries()) {
    const isWhole = await checkOpening({ path: copies[index], name: file.name, bytes }, source.read);
    originals.set(copies[index], { ...file, isWhole });
  }
  const withTrueNames = (message: string): string =>
    message.replaceAll(`${folder}/`, '').replace(/(\d+)\.opening/g, (_, index) => files[index].name);
  const addresses = new Map(files.map((file, index) => [copies[index], file.name]));
  const partitions = findPartitions(addresses, source.locations.map(nameOf));
  const choices = { signal: context.signal, partitions, keepRowNumbers: name === 'test' };
  const openings = await readLayout(copies, source.read, choices).catch((error: unknown) => {
    throw error instanceof UserError ? new UserError(withTrueNames(error.message)) : error;
  });
  openings.warnings.map(withTrueNames).forEach(context.onWarning);

  const parts = openings.parts.map((part) => {
    const { isWhole, ...file } = originals.get(part.file.path)!;
    const totals = part.totals && { ...part.totals, areComplete: part.totals.areComplete && isWhole };
    return { ...part, file, totals, encoding: 'utf-8' };
  });
  const other = parts.find(({ dialect }) => dialect.newline !== parts[0].dialect.newline);
  if (other)
    throw new UserError(
      `${other.file.name} and ${parts[0].file.name} end their lines differently. Make them alike.`,
    );
  const total = parts.reduce((sum, { file }) => sum + file.bytes, 0);
  return { openings, layout: { ...openings, path: parts[0].file.name, parts, bytes: total } };
}
