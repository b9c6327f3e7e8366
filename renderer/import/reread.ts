import type { ReadOptions } from '../../app/ingest/read-options.ts';
import type { DatasetInfo } from '../../app/store/types.ts';
import { dataState } from '../data/data-state.svelte.ts';
import { trainState } from '../train/train-state.svelte.ts';

/**
 * Reads a data set again, with `read` added to its options. The selected column and the target stay.
 * Progress and a failure show below every screen.
 */
export async function reread(dataset: DatasetInfo, read: ReadOptions): Promise<void> {
  const renewed = await dataState.import({ data: dataset.name, read }, dataset.name);
  if (renewed === null || dataState.dataset?.name !== renewed.name) return;

  const keepsColumns = dataState.dataset.columns.every((column) => renewed.columns.includes(column));
  if (keepsColumns) trainState.plan();
  else trainState.selectTarget(renewed.columns.includes(trainState.target) ? trainState.target : '');
  await dataState.renew(renewed);
}
