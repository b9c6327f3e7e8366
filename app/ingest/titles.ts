/** Finds where a table starts, below any titles, export details and comments. */
import { mostUsual, SEPARATOR_LINE, type TextRecord } from './records.ts';
import { judgeRow, shapeOf } from './row-shapes.ts';
import { MOST_TITLE_LINES } from './thresholds.ts';

export function isBlank({ cells }: TextRecord): boolean {
  return cells.length > 0 && cells.every((cell) => cell === '');
}

function countFilled({ cells }: TextRecord): number {
  return new Set(cells.filter((cell) => cell !== '')).size;
}

/** The position of the header, or of the first row if there is none; -1 if all is blank. */
export function findTableStart(records: TextRecord[], delimiter: number): number {
  const filled = records.filter((record) => !isBlank(record));
  const width = mostUsual(filled.slice(filled.length >> 1).map(({ cells }) => cells.length)).value ?? 0;
  const verdictAt = (at: number): ReturnType<typeof judgeRow> =>
    judgeRow(
      records[at].cells,
      records.slice(at + 1).flatMap((record) => (isBlank(record) ? [] : [record.cells])),
    );

  /** A header or a row can start with # too, but then it is as wide as the table. */
  function isRemark(record: TextRecord): boolean {
    const { cells } = record;
    if (isBlank(record) || SEPARATOR_LINE.test(`${cells.join()}\n`) || /^```\w*$/.test(cells.join()))
      return true;
    if (!cells[0]?.startsWith('#')) return false;
    return width === 1 ? cells[0].startsWith('# ') : cells.length !== width || countFilled(record) === 1;
  }

  /** R's header is one field short, and so is one above rows that end in a separator. */
  function mayBeTitle(record: TextRecord): boolean {
    const spare = width - record.cells.length;
    if (record.cells[0]?.startsWith('#')) return true;
    return spare < 0 || spare > 1 || countFilled(record) <= Math.max(1, width / 2);
  }

  const first = records.findIndex((record) => !isRemark(record));
  if (first < 0 || width === 1) return first;
  const start = records.findIndex((record, at) => at >= first && !isRemark(record) && !mayBeTitle(record));
  if (start <= first || start > first + MOST_TITLE_LINES) return first;

  const titles = records.slice(first, start);
  const areLone = titles.every(
    (title) => isBlank(title) || (countFilled(title) <= 1 && title.cells[0] !== ''),
  );
  // Above two columns, a lone name may also head a single column with bars or semicolons in its values.
  const isSurelyWider =
    width > 2 || (titles[0].cells.length === 1 && ',\t'.includes(String.fromCharCode(delimiter)));
  const followsGap = isBlank(records[start - 1]);
  const standApart = followsGap || (areLone && isSurelyWider);
  const isAllText = records[start].cells.every((cell) => cell === '' || shapeOf(cell) === 'text');
  const verdict = verdictAt(start);
  if (verdict === 'names') return standApart || areLone || isAllText ? start : first;
  if (verdict === 'row') return areLone && followsGap && titles[0].cells.length === 1 ? start : first;
  return standApart && isAllText ? start : first;
}
