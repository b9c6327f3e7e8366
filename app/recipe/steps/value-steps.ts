/** Steps that put one value in the place of another. */
import { mean } from '../../common/arrays.ts';
import { UserError } from '../../common/errors.ts';
import { counted, listNames } from '../../common/wording.ts';
import { parseNumber } from '../../profile/cell-text.ts';
import type { StepOf } from '../definition.ts';
import { writeQuantity } from '../prepare/time-text.ts';
import { MAX_LEVELS } from '../recipe.ts';
import { type Draft, namesOf, type StepFitters } from './draft.ts';
import { quantile } from './statistics.ts';
import type { SourceColumn } from './step-columns.ts';

const MISSING_LEVEL = '(missing)';
/** More would only show the error of adding up millions of numbers. */
const FILL_DIGITS = 12;

/** Undefined if the column has no value to take it from. */
function fillValue(step: StepOf<'fill'>, draft: Draft, column: SourceColumn): string | undefined {
  if (step.with === 'level') return step.value?.trim() || MISSING_LEVEL;
  if (step.with === 'mode') return draft.before.frequentValues(column.position, 1).at(0)?.value;
  if (step.with === 'constant') {
    if (!step.value?.trim()) throw new UserError('Give the value to fill with.');
    return step.value.trim();
  }
  const { format } = draft.expect(column, ['number', 'date', 'time']);
  const quantities = draft.before.quantities(column.position);
  if (quantities.length === 0) return undefined;
  const centre = step.with === 'mean' ? mean(quantities) : quantile(quantities.sort(), 0.5);
  return writeQuantity(format, format === 'number' ? Number(centre.toPrecision(FILL_DIGITS)) : centre);
}

/** A 0 among cells of 0.0 would be a level of its own, by which a model could tell the filled rows. */
function asColumnSpells(draft: Draft, { position }: SourceColumn, number: string): string {
  const values = draft.before.frequentValues(position, MAX_LEVELS).map(({ value }) => value);
  return values.find((value) => parseNumber(value) === parseNumber(number)) ?? number;
}

export const valueSteps: StepFitters<'fill' | 'merge-rare' | 'map' | 'blank-outside'> = {
  fill: (step, draft) =>
    draft
      .findAll(step.columns)
      .map((column) => {
        const filling = fillValue(step, draft, column);
        if (filling === undefined) return `"${column.name}" has no value to fill with.`;
        // The mode is one of the column's own cells already.
        const needsSpelling = column.format === 'number' && step.with !== 'mode';
        const value = needsSpelling ? asColumnSpells(draft, column, filling) : filling;
        const becomesCategory = step.with === 'level' && column.format !== 'category';
        draft.replace(
          column,
          { type: 'lookup', pairs: [['', value]], otherwise: null },
          becomesCategory ? 'category' : undefined,
        );
        return `Filled "${column.name}" with ${value}${becomesCategory ? ', so it holds categories' : ''}.`;
      })
      .join(' '),

  'merge-rare': ({ columns, minRows, into }, draft) =>
    draft
      .findAll(columns)
      .map((column) => {
        const pairs = draft.before
          .frequentValues(column.position, MAX_LEVELS - 1)
          .filter(({ count }) => count >= minRows)
          .map(({ value }): [string, string] => [value, value]);
        draft.replace(column, { type: 'lookup', pairs, otherwise: into.trim() }, 'category');
        return `"${column.name}" keeps ${counted(pairs.length, 'value')}.`;
      })
      .join(' '),

  map({ columns: names, values }, draft) {
    const columns = draft.findAll(names);
    for (const column of columns) {
      const pairs = new Map(values.map(([from, to]) => [draft.spell(column, from), to.trim()]));
      draft.replace(column, { type: 'lookup', pairs: [...pairs], otherwise: null });
    }
    return `Replaces ${counted(values.length, 'value')} in ${listNames(namesOf(columns))}.`;
  },

  'blank-outside'(step, draft) {
    const columns = draft.findAll(step.columns);
    for (const column of columns) {
      const { format } = draft.expect(column, ['number', 'date', 'time']);
      const [min, max] = [draft.readBound(column, step.min), draft.readBound(column, step.max)];
      if ((min ?? -Infinity) > (max ?? Infinity)) throw new UserError('Its min is above its max.');
      draft.replace(column, { type: 'within', format, min, max });
    }
    const ends = [
      'that cannot be read',
      step.min && `below ${step.min}`,
      step.max && `above ${step.max}`,
    ].filter(Boolean);
    return `Values ${ends.join(' or ')} in ${listNames(namesOf(columns))} are missing.`;
  },
};
