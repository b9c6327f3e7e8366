/** How the text of a cell is read. The profile and the recipe both go through these. */

function isBlank(character: number): boolean {
  return character === 0x20 || character === 0x09;
}

/** Without the spaces and tabs around it. */
export function trimCell(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return end - start === text.length ? text : text.slice(start, end);
}

/** Without any kind of space around it, and without the ="…" that keeps a spreadsheet from dropping zeros. */
export function unwrapCell(text: string): string {
  return (text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1) : text).trim();
}

const RADIX_LETTERS = 'xXoObB';

/** The value of a finite decimal number, or NaN. */
export function parseNumber(text: string): number {
  // After any kind of space, `Number` also takes nothing at all, Infinity, and 0x10, 0o10 and 0b10.
  const bare = text.trimStart();
  if (bare === '' || (bare[0] === '0' && bare.length > 1 && RADIX_LETTERS.includes(bare[1]))) return NaN;
  const value = Number(bare);
  return Number.isFinite(value) ? value : NaN;
}
