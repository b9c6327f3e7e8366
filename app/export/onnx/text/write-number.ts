/** The twin of `String(number)`. Cast writes too few digits. */
import { range } from '../../../common/arrays.ts';
import { plainSpelling } from '../../../recipe/level-index.ts';
import { countCutsBelow, largestColumn } from '../graph/lists.ts';
import { choose, constant, type Operand, type Tensor } from '../graph/tensor.ts';
import { joinTexts, MARK, wholeText } from './strings.ts';

/** Stands for a number that the graph cannot write. It is no level of the model's. */
const UNWRITTEN = `${MARK}number${MARK}`;

/** No two decimals of so few digits are the same double, so one that reads back right is the shortest. */
const SURE_DIGITS = 15;
/** JavaScript writes smaller numbers with an exponent. */
const LEAST_PLAIN = 1e-6;
const PLACES = range(SURE_DIGITS + 6);
const POWERS = PLACES.map((places) => Number(`1e${places}`));

/** NaN becomes empty text. */
export type NumberWriter = (number: Tensor, unwritten?: Operand) => Tensor;

function writeShort(number: Tensor): { text: Tensor; isRight: Tensor } {
  const powers = constant('double', POWERS);
  const size = number.apply('Abs');
  const scale = (value: Tensor, power: Tensor): Tensor => value.times(power).apply('Round');
  const column = size.reshaped(-1, 1);
  const places = largestColumn(scale(column, powers).over(powers).is(column).as('int32'));
  const power = powers.at(places);
  const digits = scale(size, power);
  const isWhole = size.floor().is(size).and(size.isWithin(0, Number.MAX_SAFE_INTEGER));
  const isShort = digits
    .over(power)
    .is(size)
    .and(digits.isBelow(10 ** SURE_DIGITS))
    .unless(size.isBelow(LEAST_PLAIN));
  const isRight = isWhole.or(isShort);

  const whole = size.floor().where(isRight, 0);
  const fraction = digits.minus(whole.times(power)).where(isShort, 0);
  const zeros = places.minus(countCutsBelow(fraction.plus(1), [POWERS]));
  const point = constant(
    'string',
    PLACES.map((count) => `.${'0'.repeat(count)}`),
  ).at(zeros);
  const sign = choose('string', number.isBelow(0), '-', '');
  return {
    text: joinTexts([sign, wholeText(whole), point.plus(wholeText(fraction)).except(isWhole, '')]),
    isRight,
  };
}

/** It writes any number of up to 15 digits, and the longer ones that are among `knownTexts`. */
export function numberWriter(knownTexts: string[]): NumberWriter {
  const numbers = knownTexts.map((text) => Number(plainSpelling(text)));
  const isLong = (number: number): boolean =>
    Number.isFinite(number) && (String(number).length > SURE_DIGITS || String(number).includes('e'));
  const long = [...new Set(numbers.filter(isLong))].sort((left, right) => left - right);
  const values = constant('double', [...long, NaN]);
  const texts = constant('string', [...long.map(String), '']);
  return (number, unwritten = UNWRITTEN) => {
    const { text, isRight } = writeShort(number);
    const position = countCutsBelow(number, [long]);
    const known = texts.at(position).where(values.at(position).is(number), unwritten);
    return text.where(isRight, known).except(number.isNaN(), '');
  };
}
