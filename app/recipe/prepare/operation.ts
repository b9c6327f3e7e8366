/** The few ways in which one cell follows from others. Every step comes down to these. Missing is empty text. */
import { countBelow } from '../../common/arrays.ts';
import { nearestCentre } from '../../common/k-means.ts';
import { hashText } from '../../common/random.ts';
import { parseNumber } from '../../profile/cell-text.ts';
import { quantityParser } from '../../profile/infer-kind.ts';
import { LevelIndex, NOT_FOUND, plainSpelling } from '../level-index.ts';
import { timeOfDayNamer, timePartWriter, type TimePart } from './time-text.ts';
import { zoneConverter } from './time-zones.ts';

export type QuantityFormat = 'number' | 'date' | 'time';

export type Operation =
  /** A value without a pair becomes `otherwise`, unless that is null or the value is missing. */
  | { type: 'lookup'; pairs: [string, string][]; otherwise: string | null }
  | { type: 'linear'; subtract: number; divide: number }
  /** One more than the number of `cuts` below the quantity. */
  | { type: 'bins'; format: QuantityFormat; cuts: number[] }
  | { type: 'within'; format: QuantityFormat; min: number | null; max: number | null }
  | { type: 'time-part'; format: 'date' | 'time'; part: TimePart }
  | { type: 'time-of-day'; format: 'date' | 'time'; bins: number }
  | { type: 'time-zone'; to: 'local' | 'utc' }
  | { type: 'nearest'; centres: number[] }
  | { type: 'join' }
  | { type: 'hash'; buckets: number };

export type CellFunction = (cells: string[]) => string;

export const JOINER = ' × ';

function ofQuantity(format: QuantityFormat, write: (quantity: number, cell: string) => string): CellFunction {
  const parse = quantityParser(format)!;
  return ([cell]) => {
    const quantity = parse(cell);
    return Number.isNaN(quantity) ? '' : write(quantity, cell);
  };
}

function lookUp(pairs: [string, string][], otherwise: string | null): CellFunction {
  const keys = new LevelIndex(pairs.map(([key]) => key));
  return ([cell]) => {
    const pair = keys.find(cell);
    if (pair !== NOT_FOUND) return pairs[pair][1];
    return cell === '' ? '' : (otherwise ?? cell);
  };
}

export function compileOperation(operation: Operation): CellFunction {
  switch (operation.type) {
    case 'lookup':
      return lookUp(operation.pairs, operation.otherwise);
    case 'linear':
      return ofQuantity('number', (number) => String((number - operation.subtract) / operation.divide));
    case 'bins':
      return ofQuantity(operation.format, (quantity) => String(1 + countBelow(operation.cuts, quantity)));
    case 'within':
      return ofQuantity(operation.format, (quantity, cell) =>
        quantity >= (operation.min ?? -Infinity) && quantity <= (operation.max ?? Infinity) ? cell : '',
      );
    case 'time-part':
      return ofQuantity(operation.format, timePartWriter(operation.format, operation.part));
    case 'time-of-day':
      return ofQuantity(operation.format, timeOfDayNamer(operation.format, operation.bins));
    case 'time-zone':
      return zoneConverter(operation.to);
    case 'nearest':
      return (cells) => {
        const point = cells.map(parseNumber);
        if (point.some(Number.isNaN)) return '';
        return String(1 + nearestCentre(point, 0, operation.centres, point.length));
      };
    case 'join':
      return (cells) => (cells.every((cell) => cell === '') ? '' : cells.map(plainSpelling).join(JOINER));
    case 'hash':
      return ([cell]) => cell && String((hashText(plainSpelling(cell), 0) >>> 0) % operation.buckets);
  }
}
