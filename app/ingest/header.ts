/** Works out a table's layout from the start of each of its files. */
import { sum } from '../common/arrays.ts';
import { throwIfCancelled, UserError } from '../common/errors.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import { findTable, judgedWith, type TableStart } from './csv-part.ts';
import { CsvParts } from './csv-parts.ts';
import { inputsIn } from './find-files.ts';
import { findAllKeys, withKeys } from './json-keys.ts';
import { keysIn } from './json-line.ts';
import type { CsvLayout, Part } from './layout.ts';
import { afterLines, isEmpty, type Opening, readOpening } from './opening.ts';
import type { ReadOptions } from './read-options.ts';

export type { CsvLayout };
export { DELIMITERS } from './records.ts';

export interface LayoutChoices {
  /** With it, all of a JSON Lines file is searched for keys. Without, only its opening. */
  context?: WorkContext;
  signal?: AbortSignal;
  /** Keep an unnamed first column that numbers the rows. */
  keepRowNumbers?: boolean;
}

function jsonPart(opening: Opening, { encoding, skipLines = 0 }: ReadOptions): Part {
  return {
    ...{ file: opening.file, encoding, dialect: { delimiter: 0, newline: opening.newline } },
    ...{ bodyOffset: afterLines(opening, skipLines), bodyLine: skipLines + 1 },
    ...{ width: 0, fields: [], hasTrailingSeparators: false, headerLine: null, totals: null },
  };
}

export async function* openingsOf(
  paths: string[],
  options: ReadOptions,
  warn: (message: string) => void,
): AsyncGenerator<Opening> {
  for (const path of paths) {
    for (const file of await inputsIn(path, warn)) {
      const opening = await readOpening(file, options);
      if (!isEmpty(opening)) yield opening;
    }
  }
}

export async function readLayout(
  files: string | string[],
  options: ReadOptions = {},
  { context, signal = context?.signal, keepRowNumbers = false }: LayoutChoices = {},
): Promise<CsvLayout> {
  const paths = [files].flat();
  const warnings: string[] = [];
  const jsonParts: Part[] = [];
  const keys = new Set<string>();
  let mayHaveMoreKeys = false;
  let first: TableStart | null = null;
  let csv: CsvParts | undefined;

  for await (const opening of openingsOf(paths, options, (message) => warnings.push(message))) {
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
  if (parts.length === 0)
    throw new UserError(`${paths[0]} is empty${paths.length > 1 ? ', and so are the other files' : ''}.`);
  const layout = {
    ...{ path: paths[0], columns: csv?.columns ?? [], keys: null, parts },
    bytes: sum(parts.map(({ file }) => file.bytes)),
    warnings: [...warnings, ...(csv?.warnings ?? [])],
  };
  if (csv) return layout;
  return withKeys(
    layout,
    context && mayHaveMoreKeys ? await findAllKeys(context, layout) : [...keys],
    options.names,
  );
}
