import { createReadStream } from 'node:fs';
import { text } from 'node:stream/consumers';
import type { DocumentKind } from '../../preload/commands.ts';
import { hasType } from '../../preload/file-kinds.ts';
import { SNIFFED_BYTES } from '../thresholds.ts';

/** JSON Lines data is often named .json too. A recipe, even a faulty one, is a single object with steps. */
async function looksLikeRecipe(path: string): Promise<boolean> {
  const start = await text(createReadStream(path, { end: SNIFFED_BYTES })).catch(() => '');
  return /^\s*\{/.test(start) && /"steps"\s*:\s*\[/.test(start) && !/\}[ \t\r]*\n\s*\{/.test(start);
}

/** Whatever is neither a model nor a recipe goes to the import, whose preview says what is wrong with it. */
export async function documentKind(path: string): Promise<DocumentKind> {
  if (hasType(path, 'model')) return 'model';
  return hasType(path, 'recipe') && (await looksLikeRecipe(path)) ? 'recipe' : 'data';
}
