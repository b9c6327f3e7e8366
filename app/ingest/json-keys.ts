import { bytesOf } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { startPhase } from '../common/progress.ts';
import type { WorkerJob } from '../common/worker-job.ts';
import { runJob, type WorkContext } from '../common/worker-pool.ts';
import { type Block, BlockReader } from './blocks.ts';
import { checkColumnCount, distinctNames, wrongNameCount } from './column-names.ts';
import { keysIn } from './json-line.ts';
import type { CsvLayout } from './layout.ts';

export const findKeysJob: WorkerJob<CsvLayout, Block, string[]> = {
  name: 'find-keys',
  start: ({ parts }) => ({
    run: ({ bytes, length, part }) => keysIn(bytesOf(bytes).subarray(0, length), parts[part].dialect.newline),
  }),
};

/** Writers leave out a key whose value is missing, so any line can bring a new column. */
export async function findAllKeys(context: WorkContext, layout: CsvLayout): Promise<string[]> {
  const advance = startPhase(context, 'Finding columns', 'bytes', layout.bytes);
  const reader = new BlockReader(layout);
  const keys = new Set<string>();
  for await (const [found, block] of runJob(context, findKeysJob, layout, reader.blocks())) {
    reader.release(block);
    for (const key of found) keys.add(key);
    checkColumnCount(keys.size, layout.parts[block.part].file.name);
    advance(block.fileBytes);
  }
  return [...keys];
}

/** The layout with a column for each key. */
export function withKeys(layout: CsvLayout, keys: string[], names: string[] | undefined): CsvLayout {
  const fileName = layout.parts[0].file.name;
  if (keys.length === 0) throw new UserError(`${fileName} has no line that is a JSON object with a key.`);
  checkColumnCount(keys.length, fileName);
  if (names && names.length !== keys.length) throw wrongNameCount(names, keys.length, fileName);
  const { columns, warnings } = distinctNames(names ?? keys.map((key) => key.trim()));
  const fields = keys.map((_, field) => field);
  const parts = layout.parts.map((part) => ({ ...part, width: keys.length, fields }));
  return { ...layout, keys, columns, parts, warnings: [...layout.warnings, ...warnings] };
}
