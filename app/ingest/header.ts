/** Works out a table's layout from the start of each of its files. */
import { sum } from '../common/arrays.ts';
import { throwIfCancelled, UserError } from '../common/errors.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { distinctNames } from './column-names.ts';
import { findTable, judgedWith, type TableStart } from './csv-part.ts';
import { CsvParts } from './csv-parts.ts';
import { inputsIn } from './find-files.ts';
import { findAllKeys, withKeys } from './json-keys.ts';
import { keysIn } from './json-line.ts';
import type { CsvLayout, InputFile, Part, Partition } from './layout.ts';
import { afterLines, isEmpty, type Opening, readOpening } from './opening.ts';
import { withPartitionColumns } from './partitions.ts';
import type { ReadOptions } from './read-options.ts';

export type { CsvLayout };
export { DELIMITERS } from './records.ts';

export interface LayoutChoices {
  /** With it, all of a JSON Lines file is searched for keys. Without, only its opening. */
  context?: WorkContext;
  signal?: AbortSignal;
  /** Keep an unnamed first column that numbers the rows. */
  keepRowNumbers?: boolean;
  /** By path, as `findPartitions` gives them. */
  partitions?: Map<string, Partition>;
}

function jsonPart(opening: Opening, { encoding, skipLines = 0 }: ReadOptions): Part {
  return {
    ...{ file: opening.file, encoding, dialect: { delimiter: 0, newline: opening.newline } },
    ...{ bodyOffset: afterLines(opening, skipLines), bodyLine: skipLines + 1 },
    ...{ width: 0, fields: [], hasTrailingSeparators: false, headerLine: null, totals: null },
  };
}

export async function* openingsOf(files: InputFile[], options: ReadOptions): AsyncGenerator<Opening> {
  for (const file of files) {
    const opening = await readOpening(file, options);
    if (!isEmpty(opening)) yield opening;
  }
}

export async function readLayout(
  paths: string | string[],
  options: ReadOptions = {},
  { context, signal = context?.signal, keepRowNumbers, partitions }: LayoutChoices = {},
): Promise<CsvLayout> {
  const warnings: string[] = [];
  const files: InputFile[] = [];
  for (const path of [paths].flat()) {
    if (signal) throwIfCancelled(signal);
    files.push(...(await inputsIn(path, (message) => warnings.push(message), partitions?.get(path))));
  }
  const layout = files.some(({ partition }) => partition?.length)
    ? await layOutPartitions(files, options, { context, signal, keepRowNumbers })
    : await layOutFiles(files, options, { context, signal, keepRowNumbers });
  return { ...layout, warnings: [...warnings, ...layout.warnings] };
}

/** The user may name all the columns, as a preview shows them, or only those in the files. */
async function layOutPartitions(
  files: InputFile[],
  { names, ...options }: ReadOptions,
  choices: LayoutChoices,
): Promise<CsvLayout> {
  if (!names) return withPartitionColumns(await layOutFiles(files, options, choices));
  const own = await layOutFiles(files, options, { ...choices, keepRowNumbers: false });
  const whole = withPartitionColumns(own);
  if (names.length !== whole.columns.length)
    return withPartitionColumns(await layOutFiles(files, { ...options, names }, choices));
  const named = await layOutFiles(files, { ...options, names: names.slice(0, own.columns.length) }, choices);
  return { ...whole, columns: distinctNames(names).columns, warnings: named.warnings };
}

async function layOutFiles(
  files: InputFile[],
  options: ReadOptions,
  { context, signal, keepRowNumbers = false }: LayoutChoices,
): Promise<CsvLayout> {
  const jsonParts: Part[] = [];
  const keys = new Set<string>();
  let mayHaveMoreKeys = false;
  let first: TableStart | null = null;
  let csv: CsvParts | undefined;

  for await (const opening of openingsOf(files, options)) {
    if (signal) throwIfCancelled(signal);
    if (opening.format === 'jsonl') {
      const part = jsonPart(opening, options);
      jsonParts.push(part);
      for (const key of keysIn(opening.text.subarray(part.bodyOffset), opening.newline)) keys.add(key);
      mayHaveMoreKeys ||= !opening.isWhole;
    } else if (!first) {
      first = findTable(opening, options);
    } else {
      const next = !csv && first.verdict === 'unclear' ? findTable(opening, options) : null;
      csv ??= new CsvParts(next ? judgedWith(first, next) : first, options, keepRowNumbers);
      csv.add(opening);
    }
    if (first && jsonParts.length > 0) {
      const [csvFile, jsonFile] = [first.opening.file.name, jsonParts[0].file.name];
      throw new UserError(`${csvFile} is CSV, and ${jsonFile} is JSON Lines. Read the files apart.`);
    }
  }
  if (first) csv ??= new CsvParts(first, options, keepRowNumbers);

  const parts = csv?.parts ?? jsonParts;
  const [{ path }] = files;
  if (parts.length === 0)
    throw new UserError(
      `${path} is empty${files.some((file) => file.path !== path) ? ', and so are the other files' : ''}.`,
    );
  const layout = {
    ...{ path, columns: csv?.columns ?? [], keys: null, parts },
    bytes: sum(parts.map(({ file }) => file.bytes)),
    warnings: csv?.warnings ?? [],
  };
  if (csv) return layout;
  return withKeys(
    layout,
    context && mayHaveMoreKeys ? await findAllKeys(context, layout) : [...keys],
    options.names,
  );
}
