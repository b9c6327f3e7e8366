import type { RequestOf } from '../../app/api.ts';
import type { ColumnSpelling } from './column-options.ts';

type Flag = [name: string, value: string | number | boolean | undefined];

/** For a POSIX shell, which changes nothing between single quotes. */
function quote(word: string): string {
  return /^[\w./:,@+-][\w./:,@+=-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

function spellingFlags({ decimalMark, dateOrder, missingWords }: ColumnSpelling): Flag[] {
  return [
    ['decimal-mark', decimalMark],
    ['date-order', dateOrder],
    ['missing', missingWords?.join(',')],
  ];
}

function wordsOf([name, value]: Flag): string[] {
  if (value === undefined || value === false) return [];
  return value === true ? [`--${name}`] : [`--${name}`, String(value)];
}

/** The command that does what this request does. */
export function importCommand({ data, name, read = {} }: RequestOf<'importData'>): string {
  const namesFit = !read.names?.some((column) => column.includes(','));
  const columnFlags = (read.columns ?? []).flatMap((column) =>
    spellingFlags(column).map(([flag, value]): Flag => [
      `column-${flag}`,
      value === undefined ? undefined : `${column.name}=${value}`,
    ]),
  );
  const flags: Flag[] = [
    ['name', name],
    ['format', read.format],
    ['delimiter', read.delimiter === '\t' ? 'tab' : read.delimiter],
    ['encoding', read.encoding],
    ['skip-lines', read.skipLines],
    [read.header ? 'header' : 'no-header', read.header !== undefined],
    ['names', namesFit && read.names?.join(',')],
    ...spellingFlags(read),
    ...columnFlags,
    ['cloud-metadata', read.cloudMetadata],
  ];
  const command = ['riparian', 'import', ...[data].flat(), ...flags.flatMap(wordsOf)].map(quote).join(' ');
  return namesFit ? command : `${command} # --names cannot hold a name with a comma`;
}
