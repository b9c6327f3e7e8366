/** Steps that drop or retype whole columns. */
import { UserError } from '../../common/errors.ts';
import { listNames } from '../../common/wording.ts';
import { type Draft, namesOf, type StepFitters } from './draft.ts';
import { countChosen } from './measures.ts';

function dropWhere(draft: Draft, fails: (counts: { missing: number; distinct: number }) => boolean): string {
  const dropped = draft.table.columns.filter((_, position) => {
    if (position === draft.target) return false;
    const counts = { missing: 0, distinct: 0 };
    for (const { missing, values } of draft.before.counts(position)) {
      counts.missing += missing;
      for (let code = 0; code < values.size; code++) counts.distinct += Number(values.counts[code] > 0);
    }
    return fails(counts);
  });
  return drop(draft, dropped);
}

function drop(draft: Draft, columns: { name: string }[]): string {
  draft.drop(columns);
  return columns.length === 0 ? 'Kept every column.' : `Dropped ${listNames(namesOf(columns))}.`;
}

export const columnSteps: StepFitters<'drop-columns' | 'drop-by-missing' | 'drop-by-distinct' | 'retype'> = {
  'drop-columns': ({ columns }, draft) => drop(draft, draft.findAll(columns)),

  'drop-by-missing'({ maxShare }, draft) {
    const rows = countChosen(draft.before.chosen);
    return dropWhere(draft, ({ missing }) => missing > maxShare * rows);
  },

  'drop-by-distinct'({ min, max }, draft) {
    if (min === undefined && max === undefined) throw new UserError('Give min or max.');
    return dropWhere(draft, ({ distinct }) => distinct < (min ?? 0) || distinct > (max ?? Infinity));
  },

  retype({ columns: names, to: format }, draft) {
    const { inputs, derivations } = draft.table;
    const columns = draft.findAll(names);
    for (const column of columns) {
      const { slot } = column;
      draft.change(column, { format, isDeclared: true });
      // The format decides how an input is respelled, which must stay as any earlier step saw it.
      const isUntouched = slot < inputs.length && !derivations.some(({ from }) => from.includes(slot));
      if (isUntouched && format !== 'category') inputs[slot] = { ...inputs[slot], format };
    }
    return `Reads ${listNames(namesOf(columns))} as ${format === 'category' ? 'categories' : `${format}s`}.`;
  },
};
