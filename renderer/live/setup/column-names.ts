/** A name in quotes, which may hold commas, or else anything up to the next comma or tab. */
const NAME = /(?:^|[,\t]) *(?:"((?:[^"]|"")*)" *|([^,\t]*))/g;

/** The names in a pasted header line. A blank one keeps its place, as pandas' index column must. */
export function parseColumnNames(line: string): string[] | undefined {
  if (line.trim() === '') return undefined;
  // The leading space lets a blank first name match something.
  return Array.from(
    ` ${line}`.matchAll(NAME),
    ([, quoted, plain], index) => (quoted?.replaceAll('""', '"') ?? plain).trim() || `Column ${index + 1}`,
  );
}
