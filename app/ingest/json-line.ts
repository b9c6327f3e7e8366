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

/** In stretches, because millions of escapes in one match would overflow the stack. */
const TEXT_STRETCH = /[^"\\]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\]*){0,1000}/y;
/** Python writes NaN and Infinity, though JSON has neither. */
const WORD = /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null|NaN|-?Infinity/y;
const OPEN = /(?:\xef\xbb\xbf)?\s*\{\s*/y;
const COLON = /\s*:\s*/y;
const COMMA = /\s*,\s*/y;
const CLOSE = /\s*\}\s*$/y;

/** Where the match at `position` ends, or -1. */
function after(pattern: RegExp, line: string, position: number): number {
  pattern.lastIndex = position;
  return pattern.test(line) ? pattern.lastIndex : -1;
}

function afterText(line: string, quote: number): number {
  if (line[quote] !== '"') return -1;
  for (let position = quote + 1; ;) {
    const end = after(TEXT_STRETCH, line, position);
    if (line[end] === '"') return end + 1;
    if (end === position) return -1;
    position = end;
  }
}

function afterValue(line: string, start: number): number {
  if (line[start] === '"') return afterText(line, start);
  if (line[start] !== '{' && line[start] !== '[') return after(WORD, line, start);
  let depth = 0;
  for (let position = start; position >= 0 && position < line.length;) {
    const character = line[position];
    position = character === '"' ? afterText(line, position) : position + 1;
    if (character === '{' || character === '[') depth++;
    else if ((character === '}' || character === ']') && --depth === 0) return position;
  }
  return -1;
}

/** Null if the line is not one JSON object. */
export function readMembers(line: string): Member[] | null {
  let position = after(OPEN, line, 0);
  if (position < 0) return null;
  const members: Member[] = [];
  if (after(CLOSE, line, position) >= 0) return members;
  for (;;) {
    const keyEnd = afterText(line, position);
    const start = keyEnd < 0 ? -1 : after(COLON, line, keyEnd);
    const end = start < 0 ? -1 : afterValue(line, start);
    if (end < 0) return null;
    members.push({ key: line.slice(position, keyEnd), start, end });
    position = after(COMMA, line, end);
    if (position < 0) return after(CLOSE, line, end) < 0 ? null : members;
  }
}

/** The text that a quoted string stands for. Control characters are taken as they are. */
export function decodeText(written: string): string {
  const json = Buffer.from(written, 'latin1').toString();
  return JSON.parse(
    json.replace(/[^ -\uffff]/g, (control) => JSON.stringify(control).slice(1, -1)),
  ) as string;
}

/** The keys of all the objects in `lines`, in the order in which they first occur. */
export function keysIn(lines: Buffer, newline: number): string[] {
  const written = new Set<string>();
  for (const line of lines.toString('latin1').split(String.fromCharCode(newline)))
    for (const { key } of readMembers(line) ?? []) written.add(key);
  return [...new Set([...written].map(decodeText))];
}
