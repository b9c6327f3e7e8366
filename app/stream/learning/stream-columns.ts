import { formatCount, listNames } from '../../common/wording.ts';
import { ABSENT, findColumn } from '../../recipe/find-column.ts';
import { cellText } from '../sources/lenient-json.ts';
import { readJson } from '../sources/read-message.ts';
import type { RowSource } from '../sources/source.ts';
import { MOST_COLUMNS, MOST_ROW_CHARACTERS } from './thresholds.ts';

/** Text, in the order of the stream's columns. A cell that the message lacked is a hole. */
export type Cells = (string | null | undefined)[];

export function charactersIn(cells: Cells): number {
  return cells.reduce((total, cell) => total + (cell?.length ?? 0), 0);
}

/** The columns of a stream, in the order in which they first came. */
export class StreamColumns {
  readonly names: string[];
  /** Once the recipe is settled, no column can join. */
  isClosed = false;
  /** The columns in which a decimal point would be taken to set off thousands. */
  withDecimalComma: number[] = [];
  private readonly positions = new Map<string, number>();
  private readonly latecomers: string[] = [];

  constructor(names: string[]) {
    this.names = [...names];
  }

  /** The row, or the reason why it is none. */
  read(source: RowSource): Cells | string {
    const named = 'json' in source ? readJson(source.json) : source;
    if (typeof named === 'string') return named;
    const { columns, values } = named;
    const cells: Cells = [];
    for (let index = 0; index < columns.length; index++) {
      const position = this.positions.get(columns[index]) ?? this.place(columns[index], columns);
      if (position === ABSENT) continue;
      const needsComma = typeof values[index] === 'number' && this.withDecimalComma.includes(position);
      cells[position] = needsComma ? cellText(values[index]).replace('.', ',') : cellText(values[index]);
    }
    if (cells.length === 0)
      return `It has none of the stream's columns. It has ${listNames(columns) || 'none'}.`;
    if (charactersIn(cells) <= MOST_ROW_CHARACTERS) return cells;
    return `It has more than ${formatCount(MOST_ROW_CHARACTERS)} characters, which is the limit.`;
  }

  takeWarnings(): string[] {
    if (this.latecomers.length === 0) return [];
    return [
      `Not learned from: ${listNames(this.latecomers.splice(0))}, which the first rows did not have. ` +
        'To keep a place for a column, name it (--columns) when learning begins.',
    ];
  }

  private place(name: string, neighbours: string[]): number {
    if (this.positions.size >= MOST_COLUMNS) return this.names.indexOf(name);
    let position = findColumn(this.names, name, neighbours);
    if (position === ABSENT && !this.isClosed) position = this.names.push(name.trim()) - 1;
    if (position === ABSENT) this.latecomers.push(name);
    this.positions.set(name, position);
    return position;
  }
}
