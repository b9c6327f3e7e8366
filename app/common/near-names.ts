import { distance } from 'fastest-levenshtein';

const MOST_NEAR_NAMES = 3;

/** A question that offers the names that `wanted` may be a typo or a part of, or null if none is near. */
export function didYouMean(wanted: string, names: string[]): string | null {
  const typed = wanted.toLowerCase();
  const near = names
    .map((name) => ({ name, edits: distance(name.toLowerCase(), typed) }))
    .filter(({ name, edits }) => isTypo(typed, edits) || (typed !== '' && name.toLowerCase().includes(typed)))
    .sort((left, right) => left.edits - right.edits)
    .slice(0, MOST_NEAR_NAMES);
  return near.length > 0 ? `Did you mean ${near.map(({ name }) => `"${name}"`).join(' or ')}?` : null;
}

/** Two swapped letters are two edits, but any short name is two edits from any other. */
function isTypo({ length }: string, edits: number): boolean {
  return edits < length - 1 && edits <= Math.max(2, length / 4);
}
