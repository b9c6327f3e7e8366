const wholeNumbers = new Intl.NumberFormat('en-US');

export function formatCount(count: number): string {
  return wholeNumbers.format(count);
}

/** `counted(1200, 'row')` is "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatShare(share: number): string {
  return `${Number((share * 100).toFixed(1))}%`;
}

export function formatGigabytes(bytes: number): string {
  return `${(bytes / 1e9).toFixed(1)} GB`;
}

const MOST_NAMES_LISTED = 12;

export function listNames(names: string[]): string {
  const listed = names.slice(0, MOST_NAMES_LISTED).map((name) => `"${name}"`);
  const more = names.length - listed.length;
  return listed.join(', ') + (more > 0 ? ` and ${formatCount(more)} more` : '');
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

export function shorten(text: string, length: number): string {
  // A character is at most two code units, and the rest of a huge text need not be split.
  const characters = [...text.slice(0, 2 * length + 1)];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join('')}…`;
}
