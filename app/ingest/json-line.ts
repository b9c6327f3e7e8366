/**
 * Finds the members of the JSON object on one line. JSON.parse would round long identifiers and drop the
 * zeros of 1.50. A line is given as Latin-1, so that positions in it are positions in its bytes.
 */

export interface Member {
  /** As written, in Latin-1, with its quotes. */
  key: string;
  /** The value as written. */
  start: number;
  end: number;
}

const TEXT = String.raw`"[^"\\]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\]*)*"`;
/** Python writes NaN and Infinity, though JSON has neither. */
const WORD = String.raw`-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null|NaN|-?Infinity`;
const OPEN = /^(?:\xef\xbb\xbf)?\s*\{/;
const KEY = new RegExp(String.raw`\s*(${TEXT})\s*:\s*`, 'y');
const SCALAR = new RegExp(`${TEXT}|${WORD}`, 'y');
const NESTING = new RegExp(String.raw`${TEXT}|["[\]{}]`, 'g');
const COMMA = /\s*,/y;
const CLOSE = /\s*\}\s*$/y;

/** Where the match at `position` ends, or -1. */
function after(pattern: RegExp, line: string, position: number): number {
  pattern.lastIndex = position;
  return pattern.test(line) ? pattern.lastIndex : -1;
}

function afterValue(line: string, start: number): number {
  if (line[start] !== '{' && line[start] !== '[') return after(SCALAR, line, start);
  let depth = 0;
  NESTING.lastIndex = start;
  for (let token; (token = NESTING.exec(line)?.[0]) && token !== '"';) {
    if (token === '{' || token === '[') depth++;
    else if (token.length === 1 && --depth === 0) return NESTING.lastIndex;
  }
  return -1;
}

/** Null if the line is not one JSON object. */
export function readMembers(line: string): Member[] | null {
  let position = OPEN.exec(line)?.[0].length;
  if (position === undefined) return null;
  const members: Member[] = [];
  if (after(CLOSE, line, position) >= 0) return members;
  for (;;) {
    KEY.lastIndex = position;
    const key = KEY.exec(line)?.[1];
    const start = KEY.lastIndex;
    const end = key === undefined ? -1 : afterValue(line, start);
    if (key === undefined || end < 0) return null;
    members.push({ key, start, end });
    position = after(COMMA, line, end);
    if (position < 0) return after(CLOSE, line, end) < 0 ? null : members;
  }
}

/** The text that a quoted string stands for. Control characters are taken as they are. */
export function decodeText(written: string): string {
  return Buffer.from(written.slice(1, -1), 'latin1')
    .toString()
    .replace(/\\(u.{4}|.)/g, (escape) => JSON.parse(`"${escape}"`) as string);
}

/** The keys of all the objects in `lines`, in the order in which they first occur. */
export function keysIn(lines: Buffer, newline: number): string[] {
  const written = new Set<string>();
  for (const line of lines.toString('latin1').split(String.fromCharCode(newline)))
    for (const { key } of readMembers(line) ?? []) written.add(key);
  return [...new Set([...written].map(decodeText))];
}
