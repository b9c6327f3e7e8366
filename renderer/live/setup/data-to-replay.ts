import type { DatasetInfo } from '../../../app/store/types.ts';

/** Other rows of the model's kind are a fair test. Failing those, its own rows at least have its columns. */
export function dataToReplay(datasets: DatasetInfo[], trainedOn?: string): DatasetInfo | undefined {
  const own = datasets.find(({ name }) => name === trainedOn);
  const wanted = new Set(own?.columns);
  const isAlike = ({ columns }: DatasetInfo): boolean =>
    2 * columns.filter((name) => wanted.has(name)).length >= wanted.size;
  return datasets.find((dataset) => dataset !== own && isAlike(dataset)) ?? own;
}
