import { UserError } from '../../common/errors.ts';
import { quantityParser } from '../../profile/infer-kind.ts';
import type { ColumnFormat } from '../../profile/types.ts';
import type { Step, StepOf } from '../definition.ts';
import { requireColumn } from '../match-columns.ts';
import type { Operation } from '../prepare/operation.ts';
import { cellCleaner } from '../prepare/preparer.ts';
import type { PreparedColumn, PreparedTable } from '../prepare/prepared-file.ts';
import type { Measures } from './measures.ts';

/** A column as it was before the step. */
export interface SourceColumn<Format extends ColumnFormat = ColumnFormat> extends PreparedColumn {
  position: number;
  format: Format;
}

/** Each fits one kind of step, and says in words what it did. */
export type StepFitters<Name extends Step['step']> = {
  [Kind in Name]: (step: StepOf<Kind>, draft: Draft) => string;
};

const FORMAT_WORDS = { category: 'categories', number: 'numbers', date: 'dates', time: 'times' };

/** What one step works on: it measures the table as it was, and edits a copy. */
export class Draft {
  readonly before: Measures;
  readonly table: PreparedTable;
  readonly seed: number;
  /** The position of the column to predict, which no rule drops. */
  readonly target: number;

  constructor(before: Measures, target: number, seed: number) {
    const { table } = before.file;
    this.before = before;
    this.table = { ...table, inputs: [...table.inputs], derivations: [...table.derivations] };
    this.target = target;
    this.seed = seed;
  }

  find(name: string): SourceColumn {
    const { columns, table } = this.before.file;
    const position = requireColumn(columns, name);
    return { ...table.columns[position], position };
  }

  findAll(names: string[]): SourceColumn[] {
    return [...new Map(names.map((name) => this.find(name)).map((column) => [column.name, column])).values()];
  }

  expect<Format extends ColumnFormat>(
    column: SourceColumn,
    formats: readonly Format[],
  ): SourceColumn<Format> {
    if (formats.includes(column.format as Format)) return column as SourceColumn<Format>;
    const wanted = formats.map((format) => FORMAT_WORDS[format]).join(' or ');
    throw new UserError(
      `"${column.name}" holds ${FORMAT_WORDS[column.format]}, and this needs ${wanted}. Retype it first.`,
    );
  }

  /** A value of a step, spelled as the column's cells are once they are read. */
  spell({ slot }: SourceColumn, value: string): string {
    const input = this.table.inputs.at(slot);
    return input ? cellCleaner(input)(value) : value.trim();
  }

  /** Null for a bound that is not given. */
  readBound({ format, name }: SourceColumn, bound: string | undefined): number | null {
    if (bound === undefined) return null;
    const quantity = quantityParser(format)!(bound.trim());
    if (!Number.isNaN(quantity)) return quantity;
    const example = { category: '', number: '12.5', date: '2017-03-31', time: '13:45' }[format];
    throw new UserError(`"${bound}" is not a ${format} such as ${example}, which "${name}" needs.`);
  }

  /** Gives a column new values. With a `format`, it declares them to be of it. */
  replace(
    column: SourceColumn,
    operation: Operation,
    format?: ColumnFormat,
    others: SourceColumn[] = [],
  ): void {
    const slot = this.derive([column, ...others], operation);
    this.change(column, format ? { slot, format, isDeclared: true } : { slot });
  }

  change({ name }: SourceColumn, changes: Partial<PreparedColumn>): void {
    this.table.columns = this.table.columns.map((column) =>
      column.name === name ? { ...column, ...changes } : column,
    );
  }

  add(name: string, from: SourceColumn[], operation: Operation, format: ColumnFormat): void {
    if (this.table.columns.some((column) => column.name === name))
      throw new UserError(`There is already a column "${name}".`);
    const slot = this.derive(from, operation);
    this.table.columns = [...this.table.columns, { name, slot, format, isDeclared: true }];
  }

  drop(columns: { name: string }[]): void {
    const names = new Set(columns.map(({ name }) => name));
    this.table.columns = this.table.columns.filter(({ name }) => !names.has(name));
  }

  private derive(from: SourceColumn[], operation: Operation): number {
    const { inputs, derivations } = this.table;
    return inputs.length + derivations.push({ from: from.map(({ slot }) => slot), operation }) - 1;
  }
}

export function namesOf(columns: { name: string }[]): string[] {
  return columns.map(({ name }) => name);
}
