/** The twin of `LevelIndex`. */
import { range } from '../../../common/arrays.ts';
import { unwrapCell } from '../../../profile/cell-text.ts';
import { LevelIndex, NOT_FOUND, plainSpelling } from '../../../recipe/level-index.ts';
import { concatenate, lookUp } from '../graph/lists.ts';
import type { Tensor } from '../graph/tensor.ts';
import { literally } from '../text/strings.ts';
import type { Cell } from './cell.ts';

/** No later character has another normal form. */
const LAST_REPLACED = 0x2fa1d;
let replaced: string[] | undefined;

/** The characters that the normal form never holds, such as the ohm sign for an omega. */
function replacedCharacters(): string[] {
  return (replaced ??= range(LAST_REPLACED + 1)
    .map((code) => String.fromCodePoint(code))
    .filter((one) => one.normalize() !== one));
}

/** Patterns, of which one occurs in any other way to store one of these texts. ONNX cannot normalise. */
function unnormalised(texts: string[]): string[] {
  const apart = texts.join(' ').normalize('NFD');
  const parts = new Set(apart);
  const patterns = new Set(
    replacedCharacters().filter((one) => [...one.normalize('NFD')].every((part) => parts.has(part))),
  );
  for (const character of new Set(apart.normalize())) {
    const [base, ...marks] = character.normalize('NFD');
    // In Indic scripts the same marks also stand on their own, after other letters.
    for (const mark of marks) patterns.add(/[\u0900-\u109f]/.test(mark) ? base + mark : mark);
  }
  for (const [, [first, second]] of apart.matchAll(/(?=(\p{M}{2}))/gu))
    if ((second + first).normalize('NFD') !== second + first) patterns.add(second + first);
  return [...patterns].map(literally);
}

/** Each cell's position among the levels, or `NOT_FOUND`. */
export function findLevels(cell: Cell, levels: string[]): Tensor {
  const index = new LevelIndex(levels);
  const bareLevels = levels.map((level) => unwrapCell(level).normalize());
  const texts = [...levels, ...bareLevels, ...bareLevels.map((level) => level.normalize('NFD'))];
  const byText = new Map(texts.map((text) => [text, index.find(text)]));

  const byMeaning = new Map<string, number>();
  levels
    .map(plainSpelling)
    .forEach((plain, level) => byMeaning.set(plain, byMeaning.has(plain) ? NOT_FOUND : level));
  // Other text is its own plain spelling, and needs no second entry.
  for (const plain of byMeaning.keys())
    if (!/^(?:[-+.\de]+|true|false|yes|no)$/.test(plain)) byMeaning.delete(plain);

  const { bare, value: plain, isUnread } = cell.spellings();
  const [exact, unwrapped] = lookUpBoth(cell.text(), bare, byText);
  const found = exact.except(exact.is(NOT_FOUND), unwrapped);
  const isDoubtful = isUnread.or(
    bare.matches(`.*(?:${['[^\\s\\S]', ...unnormalised(bareLevels)].join('|')}).*`),
  );
  const value = found.except(found.is(NOT_FOUND), lookUp(plain, byMeaning));
  return cell.sure({ value, isUnread: isDoubtful.and(found.is(NOT_FOUND)) }, 'value');
}

/** In one node, so that the file holds the levels once. */
function lookUpBoth(first: Tensor, second: Tensor, numbers: Map<string, number>): Tensor[] {
  const both = lookUp(concatenate([first, second]), numbers).reshaped(2, -1);
  return [both.along(0, 0), both.along(0, 1)];
}
