import { UserError } from '../common/errors.ts';
import { ABSENT, findColumn } from './find-column.ts';
import { requireColumn } from './match-columns.ts';
import type { PreparedTable } from './prepare/prepared-file.ts';
import type { SplitRule } from './split-rule.ts';
import { namesOf } from './steps/draft.ts';

/** Columns that the user names, to overrule the plan. */
export interface ColumnChoices {
  exclude: string[];
  include: string[];
  only: string[];
  split?: SplitRule;
}

export type ColumnChoice = 'include' | 'exclude' | 'from-target' | 'group' | null;

/** Returns what was chosen for a column of the prepared table. */
export function readColumnChoices(
  table: PreparedTable,
  target: string,
  choices: ColumnChoices,
  isFromTarget: (position: number) => boolean,
): (position: number) => ColumnChoice {
  const columns = namesOf(table.columns);
  const isDropped = (name: string): boolean =>
    findColumn(columns, name) === ABSENT && findColumn(namesOf(table.inputs), name) !== ABSENT;
  const find = (names: string[]): Set<number> => new Set(names.map((name) => requireColumn(columns, name)));

  const wanted = [...choices.include, ...choices.only];
  const dropped = wanted.find(isDropped);
  if (dropped !== undefined) throw new UserError(`The recipe drops "${dropped}", so it cannot be used.`);
  const included = find(wanted);
  const excluded = find(choices.exclude.filter((name) => !isDropped(name)));
  for (const position of included) {
    const name = columns[position];
    if (name === target) throw new UserError(`"${name}" is the target, so it cannot be a feature.`);
    if (isFromTarget(position)) throw new UserError(`"${name}" holds the target, so it cannot be a feature.`);
    if (excluded.has(position)) throw new UserError(`"${name}" is both included and excluded.`);
  }
  const group = choices.split?.by === 'group' ? findColumn(columns, choices.split.column) : ABSENT;
  return (position) => {
    if (included.has(position)) return 'include';
    if (isFromTarget(position)) return 'from-target';
    if (excluded.has(position) || choices.only.length > 0) return 'exclude';
    return position === group ? 'group' : null;
  };
}
