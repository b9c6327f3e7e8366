/** The twin of `compileOperation`. */
import { NOT_FOUND } from '../../../recipe/level-index.ts';
import { compileOperation, JOINER, type Operation } from '../../../recipe/prepare/operation.ts';
import { countCutsBelow, largestColumn } from '../graph/lists.ts';
import { choose, constant } from '../graph/tensor.ts';
import { hash } from '../text/characters.ts';
import { joinTexts } from '../text/strings.ts';
import { Cell, type Contents, counting, listed, oneOf } from './cell.ts';
import { findLevels } from './levels.ts';
import { type Of, timeOfDay, timePart, timeZone } from './time-operations.ts';

function lookUp(cell: Cell, { pairs, otherwise }: Of<'lookup'>): Contents {
  const pair = findLevels(
    cell,
    pairs.map(([key]) => key),
  );
  const isKept = pair.is(NOT_FOUND);
  const texts = [...pairs.map(([, text]) => text), otherwise ?? ''];
  const paired = oneOf(texts, pair.except(isKept, pairs.length), isKept.and(cell.text().is('')));
  if (otherwise !== null) return paired;
  return {
    text: () => cell.text().where(isKept, paired.text()),
    quantity: (format) => cell.quantity(format).where(isKept, paired.quantity!(format)!),
  };
}

function linear(cell: Cell, { subtract, divide }: Of<'linear'>): Contents {
  const number = cell.quantity('number').minus(subtract).over(divide);
  return {
    text: () => cell.origin.reader.write(number),
    quantity: (format) => (format === 'number' ? number.except(number.test('IsInf'), NaN) : null),
  };
}

function within(cell: Cell, { format, min, max }: Of<'within'>): Contents {
  const isKept = cell.quantity(format).isWithin(min ?? -Infinity, max ?? Infinity);
  return {
    text: () => cell.text().where(isKept, ''),
    quantity: (wanted) => cell.quantity(wanted).where(isKept, NaN),
  };
}

function nearest(cells: Cell[], { centres }: Of<'nearest'>): Contents {
  const point = cells.map((cell) => cell.quantity('number'));
  const distances = point
    .map((number, axis) => {
      const apart = number.reshaped(-1, 1).minus(
        constant(
          'double',
          centres.filter((_, index) => index % point.length === axis),
        ),
      );
      return apart.times(apart);
    })
    .reduce((total, square) => total.plus(square));
  const isMissing = point.map((number) => number.isNaN()).reduce((some, next) => some.or(next));
  return oneOf(counting(centres.length / point.length, 1), largestColumn(distances.apply('Neg')), isMissing);
}

function join(cells: Cell[]): Contents {
  const isMissing = cells.map((cell) => cell.text().is('')).reduce((all, next) => all.and(next));
  const joined = joinTexts(cells.flatMap((cell) => [JOINER, cell.plainText()]).slice(1));
  return { text: () => choose('string', isMissing, '', joined) };
}

function hashed(cell: Cell, { buckets }: Of<'hash'>): Contents {
  const bits = cell.sure(cell.read('hash', hash, cell.plainText()), 'text to hash');
  return oneOf(counting(buckets, 0), bits.apply('Mod', [buckets]), cell.text().is(''));
}

function contentsOf(cells: Cell[], operation: Operation, knownZones: string[]): Contents {
  const [cell] = cells;
  if (cells.length === 1 && cell.listing) {
    const compute = compileOperation(operation);
    return listed({ ...cell.listing, texts: cell.listing.texts.map((text) => compute([text])) });
  }
  switch (operation.type) {
    case 'lookup':
      return lookUp(cell, operation);
    case 'linear':
      return linear(cell, operation);
    case 'bins': {
      const quantity = cell.quantity(operation.format);
      return oneOf(
        counting(operation.cuts.length + 1, 1),
        countCutsBelow(quantity, [operation.cuts]),
        quantity.isNaN(),
      );
    }
    case 'within':
      return within(cell, operation);
    case 'time-part':
      return timePart(cell, operation);
    case 'time-of-day':
      return timeOfDay(cell, operation);
    case 'time-zone':
      return timeZone(cells, operation, knownZones);
    case 'nearest':
      return nearest(cells, operation);
    case 'join':
      return join(cells);
    case 'hash':
      return hashed(cell, operation);
  }
}

export function derivedCell(cells: Cell[], operation: Operation, knownZones: string[]): Cell {
  const origins = cells.map(({ origin }) => origin);
  const origin = {
    reader: origins[0].reader,
    columns: [...new Set(origins.flatMap(({ columns }) => columns))],
    depth: 1 + Math.max(...origins.map(({ depth }) => depth)),
  };
  return new Cell(origin, contentsOf(cells, operation, knownZones));
}
