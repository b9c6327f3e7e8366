/** The twins of `parseNumber` and `respellNumber`. */
import { CURRENCY, type DecimalMark } from '../../../profile/numbers.ts';
import { amend } from '../graph/lists.ts';
import { asTensor, choose, type Tensor } from '../graph/tensor.ts';
import { isTooLong, keepDigits } from './characters.ts';
import { joinTexts, pieces, type Reading, SPACE, SPACES, unwrap } from './strings.ts';
import type { NumberWriter } from './write-number.ts';

const EXPONENT = String.raw`(?:[eE][-+]?\d+)`;
/** All that `parseNumber` might take. */
const ANY_NUMBER = String.raw`${SPACE}*[-+]?(?:\d+\.?\d*|\.\d+)${EXPONENT}?${SPACE}*`;
/** Cast fails on a number that a double cannot hold. These are well inside its range. */
const MODERATE = String.raw`[-+]?(?:\d{1,100}(?:\.\d{0,100})?|\.\d{1,100})(?:[eE][-+]?0*1?\d?\d)?`;
const INFINITE = String.raw`[-+]?0*[1-9]\d*\.?\d*[eE]\+?0*(?:309|3[1-9]\d|[4-9]\d\d|[1-9]\d{3,})`;

export function parseNumbers(text: Tensor): Reading {
  const isModerate = text.matches(MODERATE);
  return {
    value: text.where(isModerate, '0').as('double').where(isModerate, NaN),
    isUnread: text.matches(ANY_NUMBER).unless(isModerate).unless(text.matches(INFINITE)),
  };
}

const DIGITS = {
  '.': String.raw`(?:(?:\d+|[1-9]\d{0,2}(?:[,'’${SPACES}]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?|\.\d+)`,
  ',': String.raw`(?:(?:\d+|[1-9]\d{0,2}(?:[.'’${SPACES}]\d{3})+)(?:,\d+)?|,\d+)`,
};
const MONEY = `(?:${CURRENCY.source})`;
const MINUS = '[-−–]';
const SIGN = `(?:${MONEY}|[-−–+()%${SPACES}])`;
const FULL_WIDTH = `(?:${SIGN}|[！-～\\d.,'’eE])*`;

/** The usual ways to put a sign, a currency or a percent sign around the digits. */
function usualForms(mark: DecimalMark): string {
  const digits = DIGITS[mark];
  const amount = `(?:${MONEY}${SPACE}?${digits}|${digits}(?:${SPACE}?(?:${MONEY}|%))?)`;
  return [
    `(?:\\+|${MINUS}${SPACE}?)?${amount}`,
    `${amount}${MINUS}`,
    `\\(${amount}\\)`,
    `${MONEY}${SPACE}?(?:${MINUS}${digits}|\\(${digits}\\))`,
    `(?:\\+|${MINUS})?${digits}${EXPONENT}`,
  ].join('|');
}

/** Of unwrapped text: whether it is a number by each decimal mark, or one in a form that only Riparian reads. */
export function numberForms(text: Tensor): Record<DecimalMark | 'isUnread', Tensor> {
  const [point, comma] = [text.matches(usualForms('.')), text.matches(usualForms(','))];
  const isUsual = point.or(comma);
  const isUnusual = text
    .matches(`${SIGN}*(?:${DIGITS['.']}|${DIGITS[',']})${EXPONENT}?${SIGN}*`)
    .unless(isUsual);
  const isWide = text.matches(`${FULL_WIDTH}[！-～]${FULL_WIDTH}`).and(text.matches('.*[\\d０-９].*'));
  return { '.': point, ',': comma, isUnread: isUnusual.or(isWide).or(isUsual.and(isTooLong(text))) };
}

/** For numbers in a usual form with this mark. */
export function toPlainForm(text: Tensor, mark: DecimalMark, write: NumberWriter): Tensor {
  let [digits, exponent] = [text, asTensor('string', '')];
  for (const letter of ['e', 'E']) {
    const [before, after] = pieces(text, letter, 2);
    const hasExponent = text.matches(`.*\\d${letter}[-+]?\\d+`);
    digits = digits.except(hasExponent, before);
    exponent = exponent.except(hasExponent, joinTexts([letter, after]));
  }
  const sign = choose('string', digits.matches('.*[-−–(].*'), '-', '');
  const plain = joinTexts([sign, keepDigits(digits, '', mark), exponent]);
  return amend(plain, text.matches('.*%.*'), (only) => {
    const share = only(plain).plus('e-2');
    return write(share.as('double'), share);
  });
}

/** `clue` is 1 for a cell that shows `mark`, and -1 for one that shows the other. `isMoot` has two readings. */
export function respellNumbers(
  text: Tensor,
  mark: DecimalMark,
  write: NumberWriter,
): Reading & { clue: Tensor; isMoot: Tensor } {
  const { value: bare, isUnread } = unwrap(text);
  const forms = numberForms(bare);
  const other = mark === '.' ? ',' : '.';
  const isPlain = text.matches(mark === '.' ? String.raw`-?\d+(?:\.\d+)?` : String.raw`-?\d+`);
  const own = amend(text, forms[mark].unless(isPlain), (only) => toPlainForm(only(bare), mark, write));
  return {
    value: amend(own, forms[other].unless(forms[mark]), (only) => toPlainForm(only(bare), other, write)),
    isUnread: isUnread.or(forms.isUnread).unless(isPlain),
    clue: forms[mark].as('int32').minus(forms[other].as('int32')),
    isMoot: forms[mark].and(forms[other]).and(bare.matches('.*[.,].*')),
  };
}
