import { UserError } from '../../common/errors.ts';
import type { ColumnFormat } from '../../profile/types.ts';
import type { Step, StepOf } from '../definition.ts';
import type { Operation } from '../prepare/operation.ts';
import type { PreparedColumn, PreparedTable } from '../prepare/prepared-file.ts';
import type { Measures } from './measures.ts';
import { type SourceColumn, StepColumns } from './step-columns.ts';

/** Each fits one kind of step, and says in words what it did. */
export type StepFitters<Name extends Step['step']> = {
  [Kind in Name]: (step: StepOf<Kind>, draft: Draft) => string;
};

/** What one step works on: it measures the table as it was, and edits a copy. */
export class Draft extends StepColumns {
  readonly before: Measures;
  readonly table: PreparedTable;
  readonly seed: number;
  /** The position of the column to predict, which no rule drops. */
  readonly target: number;

  constructor(before: Measures, target: number, seed: number) {
    const { table } = before.file;
    super(table);
    this.before = before;
    this.table = { ...table, inputs: [...table.inputs], derivations: [...table.derivations] };
    this.target = target;
    this.seed = seed;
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
