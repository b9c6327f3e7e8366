import { BOOLEANS } from '../../../recipe/level-index.ts';
import { amend, any } from '../graph/lists.ts';
import { repeatWhile } from '../graph/loops.ts';
import type { Tensor } from '../graph/tensor.ts';
import { numberForms, parseNumbers, toPlainForm } from './numbers.ts';
import { pieces, type Reading, unwrap, withoutPrefix } from './strings.ts';
import type { NumberWriter } from './write-number.ts';

export type Spellings = Reading & { bare: Tensor };

function withoutLeadingZeros(digits: Tensor): Tensor {
  return repeatWhile(
    [digits],
    ([own]) => any(own.matches('0.*')),
    ([own]) => [withoutPrefix(own, '0')],
  )[0];
}

function spellBooleans(text: Tensor): Tensor {
  return [...new Set(BOOLEANS.values())].reduce((spelled, meaning) => {
    const words = [...BOOLEANS.keys()].filter((word) => BOOLEANS.get(word) === meaning).join('|');
    return spelled.except(
      text.matches(words.replace(/\w/g, (letter) => `[${letter}${letter.toUpperCase()}]`)),
      meaning,
    );
  }, text);
}

/** The twin of `plainSpelling`, but that accents stay as they are stored. `bare` is the text unwrapped. */
export function spellPlainly(text: Tensor, write: NumberWriter): Spellings {
  const { value: bare, isUnread } = unwrap(text);
  const forms = numberForms(bare.where(bare.matches('.*,.*'), ''));
  const decimal = amend(bare, forms[','].unless(forms['.']), (only) => toPlainForm(only(bare), ',', write));
  const number = parseNumbers(decimal.except(decimal.matches(String.raw`[^.]*[eE]\d.*`), ''));

  const size = number.value.apply('Abs');
  const short = amend(spellBooleans(bare), size.isWithin(0, Number.MAX_SAFE_INTEGER), (only) =>
    write(only(number.value)),
  );
  const isLong = size.isAbove(Number.MAX_SAFE_INTEGER).and(decimal.matches(String.raw`\d+(?:\.0*)?`));
  return {
    bare,
    value: amend(short, isLong, (only) => withoutLeadingZeros(pieces(only(decimal), '.', 2)[0])),
    isUnread: isUnread.or(forms.isUnread).or(number.isUnread),
  };
}
