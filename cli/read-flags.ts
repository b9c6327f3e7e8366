/** The flags that correct how DATA is read, the same on every command that reads it. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { mergeReadOptions, type ReadOptions, readOptionsSchema } from '../app/ingest/read-options.ts';
import { integerFrom, nameList, text } from './flags.ts';

type ColumnChoice = NonNullable<ReadOptions['columns']>[number];

type ReadFlags = Omit<ReadOptions, 'columns' | 'missingWords'> & { missing?: string[] } & Partial<
    Record<'columnDecimalMark' | 'columnDateOrder' | 'columnMissing', ColumnChoice[]>
  >;

const DELIMITER_NAMES: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ' };
const { format, decimalMark, dateOrder } = readOptionsSchema.shape;

function delimiter(value: string): string {
  const character = Object.hasOwn(DELIMITER_NAMES, value) ? DELIMITER_NAMES[value] : value;
  if (character.length === 1) return character;
  throw new InvalidArgumentError('Give one character, or "tab" or "space".');
}

function wordList(value: string): string[] {
  return value.split(',').flatMap((word) => word.trim() || []);
}

/** Reads a repeatable COL=VALUE. */
function forColumn(
  key: Exclude<keyof ColumnChoice, 'name'>,
  example: string,
  read: (value: string) => unknown = String,
): (value: string, earlier?: ColumnChoice[]) => ColumnChoice[] {
  return (value, earlier = []) => {
    const at = value.lastIndexOf('=');
    const choice = { name: value.slice(0, Math.max(0, at)), [key]: read(value.slice(at + 1)) };
    const { data } = readOptionsSchema.safeParse({ columns: [choice] });
    if (!data) throw new InvalidArgumentError(`Give a column and a value, such as "${example}".`);
    return [...earlier, ...data.columns!];
  };
}

function readOptions(): Option[] {
  const parsed = <T>(flags: string, description: string, parse: (value: string, earlier: T) => T): Option =>
    new Option(flags, description).argParser(parse);
  return [
    new Option('--format <FORMAT>', 'delimited text or JSON Lines').choices(format.unwrap().options),
    parsed('--delimiter <CHAR>', 'what separates fields: a character, "tab" or "space"', delimiter),
    parsed('--encoding <NAME>', 'such as utf-8, utf-16le or windows-1252', text),
    parsed('--skip-lines <N>', 'lines above the header', integerFrom(0)),
    new Option('--header', 'the first line names the columns'),
    new Option('--no-header', 'the first line is a row'),
    parsed('--names <A,B,…>', "the columns' names, in place of the header's", nameList),
    new Option('--decimal-mark <MARK>', 'what comes before decimals').choices(decimalMark.unwrap().options),
    new Option('--date-order <ORDER>', 'how to read 01/02/2024').choices(dateOrder.unwrap().options),
    parsed('--missing <A,B,…>', 'text that counts as missing; "" for none', wordList),
    parsed(
      '--column-decimal-mark <COL=MARK>',
      'for one column (repeatable)',
      forColumn('decimalMark', 'Price=,'),
    ),
    parsed(
      '--column-date-order <COL=ORDER>',
      'for one column (repeatable)',
      forColumn('dateOrder', 'Day=day-first'),
    ),
    parsed(
      '--column-missing <COL=A,B,…>',
      'for one column (repeatable)',
      forColumn('missingWords', 'Country=?,none', wordList),
    ),
    cloudMetadataOption(),
  ];
}

/** The one reading flag that also concerns a model or an output. */
export function cloudMetadataOption(): Option {
  return new Option('--cloud-metadata', "ask a cloud machine's metadata server for Google credentials");
}

/** As `withRead`, for a command that has just that flag, and whose `--format` is its own. */
export function withCloudMetadata<Flags extends object>(flags: Flags): Flags & { read?: ReadOptions } {
  const { cloudMetadata, ...others }: { cloudMetadata?: boolean } = flags;
  return cloudMetadata ? { ...(others as Flags), read: { cloudMetadata } } : flags;
}

export function addReadOptions(command: Command): Command {
  for (const option of readOptions())
    command.addOption(option.helpGroup('Reading DATA (detected unless given):'));
  return command;
}

/** A command's flags, with those of `addReadOptions` gathered in `read`. */
export function withRead<Flags extends object>(flags: Flags): Flags & { read: ReadOptions } {
  const names = new Set(readOptions().map((option) => option.attributeName()));
  const pick = (wanted: boolean): object =>
    Object.fromEntries(Object.entries(flags).filter(([name]) => names.has(name) === wanted));
  const {
    columnDecimalMark = [],
    columnDateOrder = [],
    columnMissing = [],
    missing,
    ...read
  }: ReadFlags = pick(true);
  const columns = [...columnDecimalMark, ...columnDateOrder, ...columnMissing];
  return { ...(pick(false) as Flags), read: mergeReadOptions(read, { missingWords: missing, columns }) };
}
