export const ABSENT = -1;

function looseName(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** R puts an X before a name that does not start with a letter. */
function looseNameInR(name: string): string {
  return looseName(name.replace(/^(?=\P{L})/u, 'X'));
}

const LOOSENINGS = [looseName, looseNameInR];

/** `findColumn` for many names, since a wide table would otherwise have all its names loosened for each. */
export function columnFinder(columns: string[], taken: string[] = []): (name: string) => number {
  /** For each loosening, once it is needed. A name that several columns have is `ABSENT`. */
  const byLooseName: Map<string, number>[] = [];
  function indexBy(loosen: (name: string) => string): Map<string, number> {
    const [index, skipped] = [new Map<string, number>(), new Set(taken)];
    columns.forEach((column, position) => {
      const loose = loosen(column);
      if (!skipped.has(column)) index.set(loose, index.has(loose) ? ABSENT : position);
    });
    return index;
  }

  return (name) => {
    const exact = columns.indexOf(name.trim());
    if (exact !== ABSENT || looseName(name) === '') return exact;
    for (const [way, loosen] of LOOSENINGS.entries()) {
      const position = (byLooseName[way] ??= indexBy(loosen)).get(loosen(name.trim()));
      if (position !== undefined) return position;
    }
    return ABSENT;
  };
}

/** The column with this name; or else the only one whose name differs just in case and punctuation. */
export function findColumn(columns: string[], name: string, taken: string[] = []): number {
  return columnFinder(columns, taken)(name);
}
