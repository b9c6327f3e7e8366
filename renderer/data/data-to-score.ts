import type { DatasetInfo } from '../../app/store/types.ts';

/** Those with most of the columns of the data set that a model was trained on. All, if that one is gone. */
export function dataLike(datasets: DatasetInfo[], trainedOn?: string): DatasetInfo[] {
  const wanted = new Set(datasets.find(({ name }) => name === trainedOn)?.columns);
  return datasets.filter(
    ({ columns }) => 2 * columns.filter((name) => wanted.has(name)).length >= wanted.size,
  );
}

/** Other rows of the model's kind are a fair test. Failing those, its own rows at least have its columns. */
export function dataToScore(datasets: DatasetInfo[], trainedOn?: string): DatasetInfo | undefined {
  const alike = dataLike(datasets, trainedOn);
  return alike.find(({ name }) => name !== trainedOn) ?? alike.at(0);
}
