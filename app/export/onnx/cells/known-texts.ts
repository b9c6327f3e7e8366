import { JOINER } from '../../../recipe/prepare/operation.ts';
import type { Recipe } from '../../../recipe/recipe.ts';
import { findZone } from '../../../recipe/prepare/time-zones.ts';

/** The levels and the pairs of a recipe, and the parts that any were joined from. */
export function knownTexts({ columns, derivations }: Recipe): string[] {
  const levels = columns.flatMap(({ features }) =>
    features.flatMap((feature) => (feature.type === 'category' ? feature.levels : [])),
  );
  const pairs = derivations.flatMap(({ operation }) =>
    operation.type === 'lookup' ? operation.pairs.flat() : [],
  );
  return [...new Set([...levels, ...pairs].flatMap((text) => text.split(JOINER)))];
}

/** The names of time zones that a recipe holds of the columns that it takes zones from. */
export function knownZones(recipe: Recipe): string[] {
  const { inputs, columns, derivations } = recipe;
  const slots = new Set(
    derivations.flatMap(({ from, operation }) => (operation.type === 'time-zone' ? from[1] : [])),
  );
  const related = derivations.filter(
    ({ from }, index) => slots.has(inputs.length + index) || from.some((slot) => slots.has(slot)),
  );
  const texts = knownTexts({
    ...recipe,
    columns: columns.filter(({ slot }) => slots.has(slot)),
    derivations: related,
  });
  return texts.filter((text) => /^[a-z]/i.test(text) && findZone(text) !== null);
}
