import { UserError } from './errors.ts';
import { didYouMean } from './near-names.ts';
import { listNames } from './wording.ts';

export function noSuchColumn(name: string, columns: string[]): UserError {
  const isList = name.includes(',') && name.split(',').every((part) => columns.includes(part.trim()));
  const advice = isList ? 'Name the columns one at a time.' : didYouMean(name, columns);
  const sentences = [`There is no column "${name}".`, advice, `The columns are ${listNames(columns)}.`];
  return new UserError(sentences.filter(Boolean).join(' '));
}
