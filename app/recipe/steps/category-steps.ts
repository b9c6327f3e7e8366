import { counted, listNames } from '../../common/wording.ts';
import { plainSpelling } from '../level-index.ts';
import { JOINER } from '../prepare/operation.ts';
import { MAX_LEVELS } from '../recipe.ts';
import { type Draft, namesOf, type StepFitters } from './draft.ts';
import type { SourceColumn } from './step-columns.ts';

function levelsOf(draft: Draft, { position }: SourceColumn, wanted: number): string[] {
  return draft.before.frequentValues(position, wanted).map(({ value }) => value);
}

/** A level that is the same number is listed too, or 007 would count as 7 though training told them apart. */
function indicatorPairs(level: string, levels: string[]): [string, string][] {
  const alike = levels.filter((other) => other !== level && plainSpelling(other) === plainSpelling(level));
  return [[level, '1'], ...['', ...alike].map((other): [string, string] => [other, '0'])];
}

export const categorySteps: StepFitters<'index' | 'one-hot' | 'cross' | 'hash'> = {
  index: ({ columns }, draft) =>
    draft
      .findAll(columns)
      .map((column) => {
        const levels = levelsOf(draft, column, MAX_LEVELS);
        const pairs = levels.map((level, index): [string, string] => [level, String(index)]);
        draft.replace(column, { type: 'lookup', pairs, otherwise: String(levels.length) }, 'number');
        return `Numbered ${counted(levels.length, 'value')} of "${column.name}".`;
      })
      .join(' '),

  'one-hot': ({ columns, maxLevels }, draft) =>
    draft
      .findAll(columns)
      .map((column) => {
        const levels = levelsOf(draft, column, maxLevels);
        draft.drop([column]);
        for (const level of levels) {
          const pairs = indicatorPairs(level, levels);
          draft.add(`${column.name}=${level}`, [column], { type: 'lookup', pairs, otherwise: '0' }, 'number');
        }
        return `"${column.name}" became ${counted(levels.length, 'column')}.`;
      })
      .join(' '),

  cross({ columns: names, as }, draft) {
    const columns = draft.findAll(names);
    const name = as ?? namesOf(columns).join(JOINER);
    draft.add(name, columns, { type: 'join' }, 'category');
    return `Added "${name}".`;
  },

  hash({ columns: names, buckets }, draft) {
    const columns = draft.findAll(names);
    for (const column of columns) draft.replace(column, { type: 'hash', buckets }, 'category');
    return `Hashed ${listNames(namesOf(columns))} into ${counted(buckets, 'bucket')}.`;
  },
};
