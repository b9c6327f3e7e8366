/**
 * ONNX cannot take a character out of a text. So the text is padded until that character is at a fixed place,
 * and a pattern for each bit tells its position in an alphabet.
 */
import { range } from '../../../common/arrays.ts';
import { GOLDEN_RATIO, hashText } from '../../../common/random.ts';
import { any, filled } from '../graph/lists.ts';
import { repeatWhile } from '../graph/loops.ts';
import { constant, type Tensor } from '../graph/tensor.ts';
import { LONGEST_HASHED_TEXT, LONGEST_QUANTITY } from '../limits.ts';
import { literally, pieces, type Reading } from './strings.ts';

/** `step` is given 1 + the position of each text's next character; or 0, for any other and past the end. */
function foldCharacters(
  text: Tensor,
  alphabet: string[],
  longest: number,
  initial: Tensor,
  step: (state: Tensor, letter: Tensor) => Tensor,
): Tensor {
  const pads = constant(
    'string',
    range(longest + 1).map((turn) => ' '.repeat(Math.max(0, longest - 1 - turn))),
  );
  const padded = (turns: Tensor): Tensor => pads.along(0, turns).plus(text);
  const skip = `.{${longest - 1}}`;
  function letterOf(own: Tensor): Tensor {
    return range(32 - Math.clz32(alphabet.length))
      .map((bit) => {
        const characters = alphabet.filter((_, index) => ((index + 1) >> bit) & 1).join('');
        return own
          .matches(`${skip}[${literally(characters)}].*`)
          .as('int32')
          .times(1 << bit);
      })
      .reduce((total, bit) => total.plus(bit));
  }
  return repeatWhile(
    [initial],
    (_, turns) => any(padded(turns).matches(`${skip}.+`)).and(turns.isBelow(longest)),
    ([state], turns) => [step(state, letterOf(padded(turns)))],
  )[0];
}

/** Keeps the digits, writes a point for any `decimalMark`, and `otherwise` for the other characters. */
export function keepDigits(text: Tensor, otherwise: string, decimalMark = ''): Tensor {
  const written = constant('string', [otherwise, ...'0123456789.']);
  const alphabet = [...`0123456789${decimalMark}`];
  return foldCharacters(
    text,
    alphabet,
    LONGEST_QUANTITY,
    filled('string', '', text.length()),
    (kept, letter) => kept.plus(written.at(letter)),
  );
}

export function isTooLong(text: Tensor): Tensor {
  return text.matches(`.{${LONGEST_QUANTITY}}.+`);
}

/** The first `count` runs of digits in each text. Those that it lacks are empty. */
export function digitRuns(text: Tensor, count: number): Tensor[] {
  return pieces(keepDigits(text, ' '), '', count + 1).slice(0, count);
}

/** Of a run of digits; 0 for none. */
export function runValue(run: Tensor): Tensor {
  return run.except(run.is(''), '0').as('double');
}

/** Latin, Greek, Cyrillic and common punctuation, as far as Unicode's normal form leaves them alone. */
function hashedAlphabet(): string[] {
  const codes = [...range(0x500).slice(1), ...range(0x18).map((offset) => 0x2010 + offset), 0x20ac];
  return codes
    .map((code) => String.fromCharCode(code))
    .filter((one) => one.normalize() === one && !/\p{M}/u.test(one));
}

function scramble(value: Tensor): Tensor {
  const mix = (bits: Tensor, places: number): Tensor => bits.apply('BitwiseXor', [bits.shiftedRight(places)]);
  return mix(mix(mix(value, 16).times(0x7feb352d), 15).times(0x846ca68b), 16);
}

/** The twin of `hashText` with seed 0, unsigned. */
export function hash(text: Tensor): Reading {
  const alphabet = hashedAlphabet();
  const codes = constant('uint32', [0, ...alphabet.map((one) => one.charCodeAt(0))]);
  const initial = filled('int64', hashText('', 0) >>> 0, text.length());
  const value = foldCharacters(text, alphabet, LONGEST_HASHED_TEXT, initial, (state, letter) =>
    scramble(state.as('uint32').plus(codes.at(letter)).plus(GOLDEN_RATIO))
      .as('int64')
      .where(letter.isAbove(0), state),
  );
  return {
    value,
    isUnread: text.matches(`.*[^${literally(alphabet.join(''))}].*|.{${LONGEST_HASHED_TEXT}}.+`),
  };
}
