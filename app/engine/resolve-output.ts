import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { DataSource } from '../api/fields.ts';
import { checkWritable } from '../common/atomic-file.ts';
import { UserError } from '../common/errors.ts';
import type { CallContext } from './call-context.ts';
import { kindAt } from './look-up.ts';

export interface Output {
  /** A full path or a URL. */
  location: string;
  /** Has `writeFile` write a local file, and sees to it that the file ends up at the location. */
  write<T>(writeFile: (path: string) => Promise<T>): Promise<T>;
}

/** The same for every name of one file. */
function identity(location: string): string {
  if (kindAt(location) !== 'file') return location;
  const { dev, ino } = statSync(location, { bigint: true });
  return `${dev}:${ino}`;
}

/** Where to write. It fails now, rather than after long work, if that is unwritable or one of the `inputs`. */
export async function resolveOutput(
  _context: CallContext,
  out: string,
  inputs: (DataSource | undefined)[],
): Promise<Output> {
  const isInput = inputs.flat().some((input) => input !== undefined && identity(input) === identity(out));
  if (isInput && kindAt(out) === 'file')
    throw new UserError(`${out} is an input of this job. Write to another file.`);
  await checkWritable(out);
  const location = resolve(out);
  return { location, write: (writeFile) => writeFile(location) };
}
