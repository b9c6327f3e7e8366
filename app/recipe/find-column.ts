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

/** The column with this name; or else the only one whose name differs just in case and punctuation. */
export function findColumn(columns: string[], name: string, taken: string[] = []): number {
  const exact = columns.indexOf(name.trim());
  if (exact !== ABSENT) return exact;
  if (looseName(name) === '') return ABSENT;
  for (const loosen of [looseName, looseNameInR]) {
    const loose = loosen(name.trim());
    const alike = columns.filter((column) => loosen(column) === loose && !taken.includes(column));
    if (alike.length > 0) return alike.length === 1 ? columns.indexOf(alike[0]) : ABSENT;
  }
  return ABSENT;
}
