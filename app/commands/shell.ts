/** Words as a shell must be given them. */
import { flagOf } from '../learn/setting-names.ts';

export const SHELLS = ['posix', 'powershell'] as const;
export type Shell = (typeof SHELLS)[number];

/** A flag is left out if it is undefined or false, and repeated if it is a list. */
export type Flags = Record<string, string | number | boolean | string[] | undefined>;

export interface Invocation {
  command: string;
  operands: string[];
  /** By name, as in `maxDepth` for `--max-depth`. */
  flags: Flags;
}

const QUOTE: Record<Shell, (word: string) => string> = {
  // A backslash stands outside the quotes, where fish reads it as sh, bash and zsh do.
  posix: (word) => (/^[\w./:,@+-][\w./:,@+=-]*$/.test(word) ? word : `'${word.replace(/['\\]/g, "'\\$&'")}'`),
  // PowerShell makes lists at commas and numbers of words such as 1kb, and takes curly quotes for straight ones.
  powershell: (word) =>
    /^(\d+|(--)?[a-z][\w-]*)$/i.test(word) ? word : `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`,
};

const looksLikeFlag = (word: string): boolean => word.startsWith('-');

function wordsOf(flags: Flags): string[] {
  return Object.entries(flags).flatMap(([name, given]) => {
    if (given === undefined || given === false) return [];
    if (given === true) return [flagOf(name)];
    return [given]
      .flat()
      .map(String)
      .flatMap((value) =>
        value === '' || looksLikeFlag(value) ? `${flagOf(name)}=${value}` : [flagOf(name), value],
      );
  });
}

export function commandLine(
  { command, operands, flags }: Invocation,
  workspace: string,
  shell: Shell,
): string {
  const rest = operands.some(looksLikeFlag)
    ? [...wordsOf(flags), '--', ...operands]
    : [...operands, ...wordsOf(flags)];
  return ['riparian', ...wordsOf({ workspace }), command, ...rest].map(QUOTE[shell]).join(' ');
}
