/** Spark and Hive keep a column's value in the name of a folder, as in `state=NY/part-0000.csv`. */
import { listNames } from '../common/wording.ts';
import { checkColumnCount, distinctNames } from './column-names.ts';
import type { CsvLayout, Partition } from './layout.ts';

const MISSING_VALUE = '__HIVE_DEFAULT_PARTITION__';

function decode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

export function isPartitionFolder(name: string): boolean {
  return name.indexOf('=') > 0;
}

/** From the unbroken run of such folders right above a file. */
export function partitionAt(address: string): Partition {
  const partition: Partition = [];
  for (const folder of address.split(/[/\\]/).slice(0, -1).reverse()) {
    if (!isPartitionFolder(folder)) break;
    const sign = folder.indexOf('=');
    const [name, value] = [folder.slice(0, sign), folder.slice(sign + 1)];
    partition.unshift([decode(name).trim(), value === MISSING_VALUE ? '' : decode(value)]);
  }
  return partition;
}

/**
 * By path, for the files that lie in one. `addresses` says where each file came from, since it may be a copy.
 * A file that is named on its own is read as it is, wherever it lies.
 */
export function findPartitions(addresses: Map<string, string>, locations: string[]): Map<string, Partition> {
  const found = Array.from(addresses)
    .filter(([, address]) => addresses.size > 1 || !locations.includes(address))
    .map(([path, address]) => [path, partitionAt(address)] as const);
  return new Map(found.filter(([, partition]) => partition.length > 0));
}

/** Adds a column for each name in the folders, unless the files have it themselves. */
export function withPartitionColumns(layout: CsvLayout): CsvLayout {
  const byPart = layout.parts.map(({ file }) => new Map(file.partition));
  const names = [...new Set(byPart.flatMap((values) => [...values.keys()]))];
  const own = new Set(layout.columns.map((column) => column.toLowerCase()));
  const added = names.filter((name) => !own.has(name.toLowerCase()));
  const shadowed = names.filter((name) => !added.includes(name));
  const { columns, warnings } = distinctNames([...layout.columns, ...added]);
  checkColumnCount(columns.length, layout.path);
  if (shadowed.length > 0)
    warnings.push(
      `The files hold ${listNames(shadowed)} themselves, so the folder names are not read for it.`,
    );
  const parts = layout.parts.map((part, index) => ({
    ...part,
    constants: added.map((name) => byPart[index].get(name) ?? ''),
  }));
  return { ...layout, columns, parts, warnings: [...layout.warnings, ...warnings] };
}
