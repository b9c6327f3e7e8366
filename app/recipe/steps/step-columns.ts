import { UserError } from '../../common/errors.ts';
import { quantityParser } from '../../profile/infer-kind.ts';
import type { ColumnFormat } from '../../profile/types.ts';
import { requireColumn } from '../match-columns.ts';
import type { PreparedColumn, PreparedTable } from '../prepare/prepared-file.ts';
import { cellCleaner } from '../prepare/preparer.ts';

/** A column as it was before the step. */
export interface SourceColumn<Format extends ColumnFormat = ColumnFormat> extends PreparedColumn {
  position: number;
  format: Format;
}

const FORMAT_WORDS = { category: 'categories', number: 'numbers', date: 'dates', time: 'times' };

/** Reads the names and values in a step against the table before it. It needs none of the rows. */
export class StepColumns {
  private readonly source: PreparedTable;

  constructor(source: PreparedTable) {
    this.source = source;
  }

  find(name: string): SourceColumn {
    const { columns } = this.source;
    const position = requireColumn(
      columns.map((column) => column.name),
      name,
    );
    return { ...columns[position], position };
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
    const input = this.source.inputs.at(slot);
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
}
