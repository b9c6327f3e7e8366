import type { DatasetInfo } from '../../app/store/types.ts';

type Named = Pick<DatasetInfo, 'name' | 'source'>;

/** The engine numbers a name that is taken. */
const stemOf = (name: string): string => name.replace(/-\d+$/, '');
const partsOf = (source: string): string[] => source.split(/[\\/]/).reverse();

/** For `train` beside `train-2`: the nearest folder that tells its source from theirs. Otherwise empty. */
export function originOf(dataset: Named, all: Named[]): string {
  const namesakes = all.filter(({ name }) => name !== dataset.name && stemOf(name) === stemOf(dataset.name));
  // Files such as `trips-2023` and `trips-2024` are told apart by their own names.
  const isNumbered = ({ name, source }: Named): boolean => !partsOf(source)[0].includes(name);
  if (![dataset, ...namesakes].some(isNumbered) || namesakes.length === 0) return '';
  const others = namesakes.map(({ source }) => partsOf(source));
  const parts = partsOf(dataset.source);
  const differsAt = (depth: number): boolean => others.every((other) => other[depth] !== parts[depth]);
  return (
    parts.find((_, depth) => depth > 0 && differsAt(depth)) ?? (differsAt(0) ? parts[0] : (parts[1] ?? ''))
  );
}

export function labelOf(dataset: Named, all: Named[]): string {
  const origin = originOf(dataset, all);
  return origin === '' ? dataset.name : `${dataset.name} (${origin})`;
}
