import { displayWidth, harmless } from './text.ts';

export interface TableColumn<Row> {
  title: string;
  cell: (row: Row) => string;
  alignRight: boolean;
}

export function left<Row>(title: string, cell: (row: Row) => string): TableColumn<Row> {
  return { title, cell, alignRight: false };
}

export function right<Row>(title: string, cell: (row: Row) => string): TableColumn<Row> {
  return { title, cell, alignRight: true };
}

function alignCells<Row>(cells: string[], columns: TableColumn<Row>[], widths: number[]): string {
  const padded = cells.map((cell, index) => {
    const padding = ' '.repeat(Math.max(0, widths[index] - displayWidth(cell)));
    return columns[index].alignRight ? padding + cell : cell + padding;
  });
  return padded.join('  ').trimEnd();
}

export function formatTable<Row>(rows: Row[], columns: TableColumn<Row>[]): string {
  const lines = [
    columns.map(({ title }) => title),
    ...rows.map((row) => columns.map(({ cell }) => harmless(cell(row)))),
  ];
  const widths = columns.map((_, index) =>
    lines.reduce((widest, cells) => Math.max(widest, displayWidth(cells[index])), 0),
  );
  return lines.map((cells) => alignCells(cells, columns, widths)).join('\n');
}

const GROWING_COLUMN_WIDTH = 9;

/** For rows that are printed as they come: formats one at a time, the first with the titles above it. */
export function growingTable<Row>(columns: TableColumn<Row>[]): (row: Row) => string {
  const titles = columns.map(({ title }) => title);
  const widths = titles.map((title) => Math.max(title.length, GROWING_COLUMN_WIDTH));
  let heading = `${alignCells(titles, columns, widths)}\n`;
  return (row) => {
    const cells = columns.map(({ cell }) => harmless(cell(row)));
    const text = heading + alignCells(cells, columns, widths);
    heading = '';
    return text;
  };
}
