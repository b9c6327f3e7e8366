/** Catches an output whose name belongs to another kind of file, as a slip of tab completion gives. */
import { statSync } from 'node:fs';
import { UserError } from '../common/errors.ts';
import { type ExportFormat, formatOfFile } from '../export/formats.ts';
import { isModelFile } from '../model/model-file.ts';
import { kindAt } from './look-up.ts';

export type OutputFormat = ExportFormat | 'csv' | 'recipe';

const WORDS: Record<OutputFormat, string> = {
  riparian: 'a Riparian model',
  onnx: 'an ONNX model',
  js: 'a JavaScript module',
  'ml-cart': 'JSON',
  html: 'an HTML page',
  csv: 'plain CSV',
  recipe: 'JSON',
};
const TABLE_NAME = /\.(csv|tsv|jsonl|ndjson|gz|zip|xlsx?|parquet)$/i;

/** An earlier output may be replaced, but not a model by something else, nor a table by what is none. */
export async function refuseOtherKind(path: string, format: OutputFormat): Promise<void> {
  // A device or a pipe has no size, and must not be read.
  if (kindAt(path) !== 'file' || statSync(path).size === 0) return;
  const isModel = await isModelFile(path);
  if (isModel ? format === 'riparian' : format === 'csv' || !TABLE_NAME.test(path)) return;
  throw new UserError(
    `${path} is ${isModel ? 'a model' : 'a data file'}, and would be replaced by ${WORDS[format]}. ` +
      'Write to another file, or delete it first.',
  );
}

export function misnamedWarnings(name: string, format: OutputFormat): string[] {
  const named = /\.csv$/i.test(name) ? 'csv' : formatOfFile(name);
  const isMisnamed = named ? WORDS[named] !== WORDS[format] : TABLE_NAME.test(name);
  if (!isMisnamed) return [];
  const advice = format === 'riparian' && formatOfFile(name) ? ' Export converts it to other formats.' : '';
  return [`${name} will be ${WORDS[format]}, whatever its name says.${advice}`];
}
