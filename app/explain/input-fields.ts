/** What the playground asks for, and the values that it starts from. It needs nothing but the model. */
import { range, sum } from '../common/arrays.ts';
import type { Model } from '../model/model.ts';
import { DAY_MS, MINUTE_MS } from '../profile/dates.ts';
import type { ColumnFormat } from '../profile/types.ts';
import { inputsBehind } from '../recipe/prepare/preparation.ts';
import { Preparer } from '../recipe/prepare/preparer.ts';
import { type Feature, FIRST_LEVEL_CODE, MISSING_CODE, type Recipe } from '../recipe/recipe.ts';
import { quantityText } from './quantity-text.ts';
import { SUGGESTED_LEVELS } from './thresholds.ts';
import type { InputField } from './types.ts';

/** The playground takes numbers and dates in one spelling, whatever that of the training file was. */
export function inUsualSpelling(recipe: Recipe): Recipe {
  const spelling = { dateOrder: 'month-first', decimalMark: '.' } as const;
  return { ...recipe, inputs: recipe.inputs.map((input) => ({ ...input, ...spelling })) };
}

/** A plain value above `low` and not above `high`: a multiple of the first step that has one there. */
function roundValue(low: number, high: number, steps: number[]): number {
  const middle = low / 2 + high / 2;
  const rounded = steps.map((step) => Math.round(middle / step) * step);
  return rounded.find((value) => value > low && value <= high) ?? high;
}

function medianText(format: ColumnFormat, cuts: number[], counts: number[]): string {
  const present = counts.slice(1);
  let left = sum(present) / 2;
  if (cuts.length === 0 || counts[MISSING_CODE] > 2 * left) return '';
  const bin = present.findIndex((count) => (left -= count) <= 0);
  // A cut lies halfway between two values, so here the lowest can be 0, as it is in a column of mostly zeros.
  if (format === 'number' && bin === 0 && cuts[0] > 0 && 2 * cuts[0] < cuts[1]) return '0';
  const width = cuts.length > 1 ? Math.min(cuts[1] - cuts[0], 1) : 1;
  const steps = format === 'date' ? [DAY_MS, MINUTE_MS] : range(10).map((digits) => 10 ** -digits);
  const value = roundValue(cuts[bin - 1] ?? cuts[0] - width, cuts[bin] ?? cuts[bin - 1] + width, steps);
  return quantityText(format, 'value', value);
}

/** Most common first. */
function commonValues(format: ColumnFormat, feature: Feature, counts: number[]): string[] {
  if (feature.type === 'number')
    return feature.part === 'value' ? [medianText(format, feature.cuts, counts)] : [];
  return [MISSING_CODE, ...feature.levels.map((_, level) => FIRST_LEVEL_CODE + level)]
    .sort((left, right) => counts[right] - counts[left])
    .slice(0, SUGGESTED_LEVELS)
    .map((code) => feature.levels[code - FIRST_LEVEL_CODE] ?? '');
}

export function inputFields({ recipe, profile }: Model): InputField[] {
  const fields = recipe.inputs.map(({ name, format }): InputField => {
    return { name, format, typical: '', suggestions: [] };
  });
  const preparer = new Preparer(inUsualSpelling(recipe));
  let next = 0;
  for (const { slot, format, features } of recipe.columns) {
    const byFeature = features.map((feature) => commonValues(format, feature, profile.featureCounts[next++]));
    const [input, ...others] = inputsBehind(recipe, [slot]);
    if (others.length > 0) continue;
    // The model knows a column only as its steps left it, so a value serves if they leave it as it is.
    const survives = (value: string): boolean =>
      slot === input ||
      preparer.row(fields.map((_, other) => (other === input ? value : '')))[slot] === value;
    features.forEach(({ type }, index) => {
      const values = byFeature[index].filter(survives);
      fields[input].typical ||= values[0] ?? '';
      if (type === 'category' && values.length > 0) fields[input].suggestions = values.filter(Boolean);
    });
  }
  return fields;
}
