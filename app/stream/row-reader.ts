import { listNames } from '../common/wording.ts';
import type { Model } from '../model/model.ts';
import { ABSENT, columnFinder, findColumn } from '../recipe/find-column.ts';
import { NO_TARGET } from '../recipe/plan-clustering.ts';
import { inputsBehind } from '../recipe/prepare/preparation.ts';
import { MISSING_CODE } from '../recipe/recipe.ts';
import { cellText } from './sources/lenient-json.ts';
import type { NamedValues } from './sources/source.ts';

/** Senders such as Spark leave out missing values, so only columns that are rarely missing are expected. */
const EXPECTED_IF_MISSING_BELOW = 0.5;
/** Bounds the memory of messages that keep bringing new keys. */
const MOST_NAMES_REMEMBERED = 30_000;
/** By then a column that no message has had is worth a warning. */
const ROWS_BEFORE_WARNING = 200;

/** Puts a message's values in the order of `columns`: the model's, its target, and the key's if there is one. */
export class RowReader {
  readonly columns: string[];
  readonly keySlot: number;
  /** The columns in which a decimal point would be taken to set off thousands. */
  readonly withDecimalComma: number[];
  private readonly onNewName: (name: string, slot: number) => void;
  private readonly slots = new Map<string, number>();
  private readonly findAlike: (name: string) => number;
  private readonly featureColumns: number;
  /** Of the training data. None of them stands in for a column with a like name. */
  private readonly unusedColumns: Set<string>;
  private readonly expected: number[];
  /** The expected columns that no message has had yet. */
  private neverSeen: number[];

  constructor(
    { recipe, profile }: Model,
    keyColumn: string | undefined,
    onNewName: (name: string, slot: number) => void,
  ) {
    this.onNewName = onNewName;
    this.columns = [...recipe.inputs.map(({ name }) => name), recipe.target?.name ?? NO_TARGET];
    this.withDecimalComma = recipe.inputs.flatMap(({ format, decimalMark }, slot) =>
      format === 'number' && decimalMark === ',' ? slot : [],
    );
    this.featureColumns = recipe.inputs.length;
    this.unusedColumns = new Set(recipe.trainingColumns.filter((name) => !this.columns.includes(name)));
    this.keySlot = keyColumn === undefined ? ABSENT : findColumn(this.columns, keyColumn);
    if (keyColumn !== undefined && this.keySlot === ABSENT) this.keySlot = this.columns.push(keyColumn) - 1;
    this.findAlike = columnFinder(this.columns);

    let feature = 0;
    const rarelyMissing = recipe.columns.flatMap(({ features, slot }) => {
      const missing = profile.featureCounts[feature][MISSING_CODE];
      feature += features.length;
      return missing < EXPECTED_IF_MISSING_BELOW * profile.rows ? [slot] : [];
    });
    this.expected = inputsBehind(recipe, rarelyMissing);
    this.neverSeen = [...this.expected];
  }

  /** The row, or the reason why the model cannot score it. */
  read({ columns, values }: NamedValues): string[] | string {
    const row = new Array<string>(this.columns.length);
    let features = 0;
    for (let index = 0; index < columns.length; index++) {
      const slot = this.slots.get(columns[index]) ?? this.findSlot(columns[index]);
      // A name that is spelled exactly wins over one that is only alike.
      if (slot === ABSENT || (row[slot] !== undefined && columns[index] !== this.columns[slot])) continue;
      row[slot] = cellText(values[index]);
      if (typeof values[index] === 'number' && this.withDecimalComma.includes(slot))
        row[slot] = row[slot].replace('.', ',');
      if (slot < this.featureColumns) features++;
    }
    if (this.neverSeen.length > 0) this.neverSeen = this.neverSeen.filter((slot) => row[slot] === undefined);
    if (this.isForeign(features, columns.length)) {
      const lacking = this.columns.slice(0, this.featureColumns).filter((_, slot) => row[slot] === undefined);
      return `It lacks the model's columns ${listNames(lacking)}. It has ${listNames(columns) || 'none'}.`;
    }
    for (let slot = 0; slot < row.length; slot++) row[slot] ??= '';
    return row;
  }

  /** The names that the stream has used so far. */
  get namesSeen(): string[] {
    return [...this.slots.keys()];
  }

  get hasSeenMostColumns(): boolean {
    return this.neverSeen.length * 2 <= this.expected.length;
  }

  /** Once, after enough rows: the expected columns that none of them had. */
  takeWarning(rows: number): string | null {
    if (rows < ROWS_BEFORE_WARNING || this.neverSeen.length === 0) return null;
    const names = listNames(this.neverSeen.splice(0).map((slot) => this.columns[slot]));
    return `No message so far has had ${names}, which the model scores as missing.`;
  }

  /** A row with many gaps is not foreign, once the stream has shown the model's columns or if it has little else. */
  private isForeign(features: number, fields: number): boolean {
    const expected = this.expected.length;
    if (features === 0) return true;
    return !this.hasSeenMostColumns && (features * 4 <= expected || features * 2 < fields);
  }

  private findSlot(name: string): number {
    if (this.slots.size >= MOST_NAMES_REMEMBERED) this.slots.clear();
    const alike = this.findAlike(name);
    const slot = alike !== this.keySlot && this.unusedColumns.has(name.trim()) ? ABSENT : alike;
    this.slots.set(name, slot);
    this.onNewName(name, slot);
    return slot;
  }
}
