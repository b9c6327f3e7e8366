/** Numbers as people and spreadsheets write them: 1.234,5 or ($1,200) or 12 %. */
import { unwrapCell } from './cell-text.ts';

export type DecimalMark = '.' | ',';

const PLAIN = { '.': /^-?\d+(?:\.\d+)?$/, ',': /^-?\d+$/ };
const PLAINLY_A_POINT = /^-?\d+\.(?:\d\d?|\d{4,})$/;
const DIGITS_AND_SIGNS = /^([^\d.,]{0,8})([\d.,](?:[\d.,'’\s]*\d)?(?:e[-+]?\d+)?)(\D{0,8})$/i;
const FULL_WIDTH = /[！-～]+/g;
export const CURRENCY =
  /(?:US|[ACR])?\p{Sc}(?:US|CA)?|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr|zł|Kč/u;
const SIGNS = new Map(Object.entries({ '#': '', '+#': '', '-#': '-', '#-': '-', '(#)': '-' }));

/** Thousands are grouped in threes, or as in India: 12,34,567. */
const DIGITS = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?(e[-+]?\d+)?$/i,
  ',': /^(\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,(\d+))?(e[-+]?\d+)?$/i,
};

interface WrittenNumber {
  sign: string;
  /** With their marks and exponent. */
  digits: string;
  isPercent: boolean;
}

function takeApart(text: string): WrittenNumber | null {
  const match = DIGITS_AND_SIGNS.exec(unwrapCell(text).replace(FULL_WIDTH, (wide) => wide.normalize('NFKC')));
  if (!match) return null;
  const around = `${match[1]}#${match[3]}`.replace(CURRENCY, '').replace(/\s/g, '').replace(/[−–]/, '-');
  const sign = SIGNS.get(around.replace('%', ''));
  return sign === undefined ? null : { sign, digits: match[2], isPercent: around.includes('%') };
}

/**
 * A number in the form -1234.5, with the digits that it had; other text as it is. `mark` decides what 1.234 and
 * 1,234 are. A number that can be read in only one way, such as 1.5, is read in that way.
 */
export function respellNumber(text: string, mark: DecimalMark): string {
  if (PLAIN[mark].test(text)) return text;
  const written = takeApart(text);
  if (!written) return text;
  const match = DIGITS[mark].exec(written.digits) ?? DIGITS[mark === '.' ? ',' : '.'].exec(written.digits);
  if (!match) return text;
  const [, whole, fraction, exponent = ''] = match;
  const plain = written.sign + whole.replace(/\D/g, '') + (fraction ? `.${fraction}` : '');
  // Dividing by 100 would make 0.011000000000000001 of 1.1%.
  return written.isPercent ? String(Number(`${plain}e${Number(exponent.slice(1)) - 2}`)) : plain + exponent;
}

/** The decimal mark that a number shows; `either` if its value depends on the mark; otherwise null. */
export function decimalMarkClue(text: string): DecimalMark | 'either' | null {
  if (!text.includes('.') && !text.includes(',')) return null;
  if (PLAINLY_A_POINT.test(text)) return '.';
  const digits = takeApart(text)?.digits;
  if (digits === undefined) return null;
  if (DIGITS['.'].test(digits)) return DIGITS[','].test(digits) ? 'either' : '.';
  return DIGITS[','].test(digits) ? ',' : null;
}

export function percentClue(text: string): 'percent' | null {
  return text.includes('%') && takeApart(text) ? 'percent' : null;
}
