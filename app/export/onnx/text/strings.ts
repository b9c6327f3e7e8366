/** ONNX can match, split and join text, and nothing else. The rest is made of those. */
import { amend, any, concatenate, slice } from '../graph/lists.ts';
import { repeatWhile } from '../graph/loops.ts';
import { asTensor, compute, constant, type Tensor } from '../graph/tensor.ts';

/** `isUnread` marks the cells that Riparian might read otherwise. They must not be scored. */
export type Reading = { value: Tensor; isUnread: Tensor };

/** Not a character, and refused in the inputs, so that it can mark a place in a text. */
export const MARK = '\uffff';

/** What JavaScript takes for white space, to stand between square brackets. */
export const SPACES = '\\t-\\r \u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff';
export const SPACE = `[${SPACES}]`;
const COMMON_SPACES = ' \t\n\r\u00a0\u3000\ufeff';

/** A pattern for just this text. It can also stand between square brackets. */
export function literally(text: string): string {
  return text.replace(/[^\w\u0080-\uffff]/g, (character) => `\\x{${character.charCodeAt(0).toString(16)}}`);
}

/** The first `count` pieces. The last holds the rest. Without a delimiter, they are the words between spaces. */
export function pieces(text: Tensor, delimiter: string, count: number): Tensor[] {
  // The result is only as wide as its widest row, so one of full width goes first.
  const widest = constant('string', [new Array(count).fill(MARK).join(delimiter || ' ')]);
  const attributes = { delimiter, maxsplit: count - 1 };
  const node = { operator: 'StringSplit', inputs: [concatenate([widest, text])], attributes, outputs: 2 };
  const table = slice(compute('string', node), 1);
  return Array.from({ length: count }, (_, piece) => table.along(1, piece));
}

export function withoutPrefix(text: Tensor, prefix: string): Tensor {
  return pieces(text, prefix, 2)[1].where(text.matches(`${literally(prefix)}.*`), text);
}

function withoutSuffix(text: Tensor, suffix: string): Tensor {
  return pieces(text.plus(MARK), suffix + MARK, 2)[0].where(text.matches(`.*${literally(suffix)}`), text);
}

export function trim(text: Tensor, characters: string): Tensor {
  const needsTrim = (own: Tensor): Tensor =>
    own.matches(`[${literally(characters)}].*|.*[${literally(characters)}]`);
  const trimOnce = (own: Tensor): Tensor =>
    [...characters].reduce((rest, one) => withoutSuffix(withoutPrefix(rest, one), one), own);
  return amend(
    text,
    needsTrim(text),
    (only) =>
      repeatWhile(
        [only(text)],
        ([own]) => any(needsTrim(own)),
        ([own]) => [trimOnce(own)],
      )[0],
  );
}

/** The twin of `unwrapCell`. */
export function unwrap(text: Tensor): Reading {
  const inner = amend(text, text.matches('="(.*")?'), (only) =>
    withoutSuffix(withoutPrefix(only(text), '="'), '"'),
  );
  const value = trim(inner, COMMON_SPACES);
  return { value, isUnread: value.matches(`${SPACE}.*|.*${SPACE}`) };
}

export function joinTexts([first, ...rest]: (Tensor | string)[]): Tensor {
  return rest.reduce<Tensor>((text, next) => text.plus(next), asTensor('string', first));
}

export function wholeText(number: Tensor): Tensor {
  return number.as('int64').as('string');
}
