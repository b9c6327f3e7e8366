import { decodeText, readMembers } from './json-line.ts';

/** Reads lines of JSON into the bounds of their cells. A list or an object stays as its JSON text. */
export class JsonRowReader {
  private readonly columnOfKey: Map<string, number>;
  private readonly columnOfWritten = new Map<string, number>();

  constructor(keys: string[]) {
    this.columnOfKey = new Map(keys.map((key, column) => [key, column]));
  }

  /** Returns why the line is no row, or null. Text with escapes is decoded in place, where it takes less room. */
  read(text: Buffer, lineStart: number, lineEnd: number, bounds: Int32Array): string | null {
    const line = text.toString('latin1', lineStart, lineEnd);
    const members = readMembers(line);
    if (!members) return 'It is not a JSON object.';
    const stranger = members.find(({ key }) => this.columnOf(key) < 0);
    if (stranger) return `Its key "${decodeText(stranger.key)}" is not among the columns.`;

    const hasEscapes = line.includes('\\');
    bounds.fill(0);
    for (const { key, start, end } of members) {
      const at = 2 * this.columnOf(key);
      const quotes = line[start] === '"' ? 1 : 0;
      bounds[at] = lineStart + start + quotes;
      if (line[start] === 'n') bounds[at + 1] = bounds[at];
      else if (quotes && hasEscapes)
        bounds[at + 1] = bounds[at] + text.write(decodeText(line.slice(start, end)), bounds[at]);
      else bounds[at + 1] = lineStart + end - quotes;
    }
    return null;
  }

  private columnOf(written: string): number {
    let column = this.columnOfWritten.get(written);
    if (column === undefined) {
      column = this.columnOfKey.get(decodeText(written)) ?? -1;
      this.columnOfWritten.set(written, column);
    }
    return column;
  }
}
