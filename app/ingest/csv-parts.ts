/** Joins CSV files into one table, whose columns are those of the first. */
import { UserError } from '../common/errors.ts';
import { counted, listNames } from '../common/wording.ts';
import { distinctNames, wrongNameCount } from './column-names.ts';
import { type CsvPart, findTable, layOutPart, type TableStart } from './csv-part.ts';
import type { Part } from './layout.ts';
import type { Opening } from './opening.ts';
import type { ReadOptions } from './read-options.ts';
import { shapeOf } from './row-shapes.ts';

export function hasHeader({ verdict }: TableStart, options: ReadOptions): boolean {
  return options.header ?? verdict !== 'row';
}

export class CsvParts {
  readonly columns: string[];
  readonly parts: Part[];
  readonly warnings: string[];
  private readonly options: ReadOptions;
  private readonly first: CsvPart;
  private readonly firstHasHeader: boolean;
  private hasBareParts = false;

  constructor(table: TableStart, options: ReadOptions, keepRowNumbers: boolean) {
    this.options = options;
    this.firstHasHeader = hasHeader(table, options);
    this.first = layOutPart(table, this.firstHasHeader, options.encoding);
    const { part, names, hasRowNumbers, warnings } = this.first;
    const fileName = part.file.name;
    this.warnings = warnings;

    const isNamedAnyway = options.names?.length === names.length;
    const from = hasRowNumbers && !isNamedAnyway && (!keepRowNumbers || options.names) ? 1 : 0;
    if (from > 0) warnings.push(`The first column of ${fileName} only numbers the rows, and is left out.`);
    this.parts = [{ ...part, fields: part.fields.slice(from) }];
    if (options.names && options.names.length !== names.length - from)
      throw wrongNameCount(options.names, names.length - from, fileName);

    const named = distinctNames(options.names ?? names.slice(from));
    this.columns = named.columns;
    if (this.firstHasHeader || options.names) warnings.push(...named.warnings);
    if (options.header === undefined) this.warnOfHeader(table);
  }

  /** A later file may have its own header, in any order, or none. */
  add(opening: Opening): void {
    const { options, first } = this;
    const delimiter = String.fromCharCode(first.part.dialect.delimiter);
    let table = findTable(opening, { ...options, delimiter });
    if (table && table.first.cells.length === 1 && first.part.width > 1) table = findTable(opening, options);
    if (!table) return;

    const known = new Set(first.names.filter((name) => name !== '').map((name) => name.toLowerCase()));
    const shared = table.first.cells.filter((cell) => known.has(cell.toLowerCase())).length;
    const isHeader =
      this.firstHasHeader &&
      (2 * shared > known.size || (table.verdict !== 'row' && (shared > 0 || table.verdict === 'names')));
    const next = layOutPart(table, isHeader, options.encoding);
    this.warnings.push(...next.warnings);
    this.parts.push(isHeader ? this.matchedByName(next) : this.matchedByPosition(next));
  }

  private matchedByName(next: CsvPart): Part {
    const [wanted, found] = [this.first, next].map(({ names }) => distinctNames(names).columns);
    const places = new Map(found.map((name, field) => [name.toLowerCase(), field]));
    found.forEach((name, field) => places.set(name, field));
    const placeOf = (name: string): number => places.get(name) ?? places.get(name.toLowerCase()) ?? -1;
    const kept = this.parts[0].fields.map((field) => wanted[field]);
    const fields = kept.map(placeOf);
    const used = new Set(wanted.map(placeOf));
    const lacking = kept.filter((_, column) => fields[column] < 0);
    const extra = found.filter((_, field) => !used.has(field) && !(field === 0 && next.hasRowNumbers));
    if (lacking.length + extra.length === 0) return { ...next.part, fields };
    const faults = [
      lacking.length > 0 && `lacks ${listNames(lacking)}`,
      extra.length > 0 && `has ${listNames(extra)}`,
    ];
    throw this.misfit(next, faults.filter(Boolean).join(', and '));
  }

  private matchedByPosition(next: CsvPart): Part {
    const { width, fields, hasTrailingSeparators } = this.parts[0];
    if (next.part.width < width || (next.part.width > width && !hasTrailingSeparators))
      throw this.misfit(next, `has ${counted(next.part.width, 'field')} in its first row, not ${width}`);
    if (this.firstHasHeader && !this.hasBareParts) {
      this.hasBareParts = true;
      this.warnings.push(
        `${next.part.file.name} does not repeat the header of ${this.first.part.file.name}, so its first line is read as a row. If no file has a header, say so (--no-header).`,
      );
    }
    return { ...next.part, width, fields, hasTrailingSeparators };
  }

  private misfit({ part }: CsvPart, fault: string): UserError {
    return new UserError(
      `${part.file.name} does not have the columns of ${this.first.part.file.name}: it ${fault}. Read the files apart.`,
    );
  }

  private warnOfHeader({ first, opening, verdict }: TableStart): void {
    if (!this.firstHasHeader) {
      const naming = this.options.names ? '' : ' The columns are called "Column 1" and so on (--names).';
      this.warnings.push(
        `${opening.file.name} seems to have no header, so its first line is read as a row (--header).${naming}`,
      );
    } else if (this.options.names && verdict === 'unclear') {
      this.warnings.push(
        `The first line of ${opening.file.name} is taken for a header, which the given names replace. If it is a row, say so (--no-header).`,
      );
    } else if (first.cells.filter((cell) => shapeOf(cell) === 'number').length * 3 > first.cells.length) {
      this.warnings.push(
        'The first line is taken for the header, though it looks like a row. If it is one, say so (--no-header).',
      );
    }
  }
}
