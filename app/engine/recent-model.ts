import { stat } from 'node:fs/promises';
import type { Model } from '../model/model.ts';
import { readModelFile } from '../model/model-file.ts';
import type { CallContext } from './call-context.ts';
import { resolveModelPath } from './resolve-model.ts';

/** Longer than a pause between two edits of a row. */
const KEPT_MS = 60_000;

let recent: { stamp: string; model: Model } | null = null;
const forget = setTimeout(() => (recent = null), KEPT_MS).unref();

/** The Models screen asks about one model many times, and its file can be large. */
export async function openRecentModel(
  context: CallContext,
  name: string,
): Promise<{ path: string; model: Model }> {
  const path = await resolveModelPath(context, name);
  const { ino, size, mtimeMs } = await stat(path);
  const stamp = JSON.stringify([path, ino, size, mtimeMs]);
  if (recent?.stamp !== stamp) recent = { stamp, model: await readModelFile(path) };
  forget.refresh();
  return { path, model: recent.model };
}
