/** The twin of `cellCleaner`. */
import type { InputColumn } from '../../../recipe/prepare/preparation.ts';
import { lookUp } from '../graph/lists.ts';
import type { Tensor } from '../graph/tensor.ts';
import { monthFirst, parseDates } from '../text/dates.ts';
import { respellNumbers } from '../text/numbers.ts';
import { MARK, type Reading, trim } from '../text/strings.ts';
import { Cell, type Contents } from './cell.ts';
import type { Reader } from './reader.ts';

function trimCells(text: Tensor): Reading {
  const isUnread = text.matches(`.*${MARK}.*`);
  return { value: trim(text.except(isUnread, ''), ' \t'), isUnread };
}

/** Riparian reads a table as most of its rows are spelled. The graph cannot remember rows, so it refuses. */
function isOutvoted(clue: Tensor): Tensor {
  return clue.sumAlong(0).isBelow(0);
}

function numbers(cell: Cell, { decimalMark }: InputColumn): Contents {
  return {
    text() {
      const { write } = cell.origin.reader;
      const reading = cell.read(`respell ${decimalMark}`, (text) => respellNumbers(text, decimalMark, write));
      const mark = decimalMark === '.' ? 'point' : 'comma';
      cell.refuse(reading.isMoot.and(isOutvoted(reading.clue)), `must be written with a decimal ${mark}`);
      return cell.sure(reading, 'number');
    },
  };
}

function dates(cell: Cell, { dateOrder }: InputColumn): Contents {
  return {
    text: () => (dateOrder === 'day-first' ? cell.sure(cell.read('turn', monthFirst), 'date') : cell.text()),
    quantity(format) {
      if (format !== 'date') return null;
      const reading = cell.read(dateOrder, (text) => parseDates(text, dateOrder));
      cell.refuse(
        reading.clue.isBelow(0).and(isOutvoted(reading.clue)),
        `must be written ${dateOrder.replace('-', ' ')}`,
      );
      return cell.sure(reading, 'date');
    },
  };
}

export function inputCell(reader: Reader, input: InputColumn, fed: Tensor): Cell {
  const origin = { reader, columns: [input.name], depth: 0 };
  const raw = new Cell(origin, { text: () => fed });
  const trimmed = raw.sure(raw.read('trim', trimCells), 'text');
  const isMissing = lookUp(trimmed, new Map(input.missingWords.map((word) => [word, 0]))).is(0);
  const cell = new Cell(origin, { text: () => trimmed.except(isMissing, '') });
  if (input.format === 'number') return new Cell(origin, numbers(cell, input));
  return input.format === 'date' ? new Cell(origin, dates(cell, input)) : cell;
}
