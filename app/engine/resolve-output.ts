import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { DataSource } from '../api/fields.ts';
import { checkWritable, holding } from '../common/atomic-file.ts';
import { UserError } from '../common/errors.ts';
import { isCloudStorage, isRemote, withoutSecrets } from '../remote/location.ts';
import type { CallContext } from './call-context.ts';
import { identity, kindAt } from './look-up.ts';
import { misnamedWarnings, type OutputFormat, refuseOtherKind } from './output-format.ts';

export interface Output {
  /** A full path or a URL. */
  location: string;
  /** Has `writeFile` write a local file, and sees to it that the file ends up at the location. */
  write<T>(writeFile: (path: string) => Promise<T>): Promise<T>;
}

/** The file is written in the workspace first, and stays there if it cannot be uploaded. */
async function cloudOutput(context: CallContext, location: string): Promise<Output> {
  const { openDestination } = await import('../remote/upload.ts');
  const destination = await openDestination(context, location, context.read);
  const path = join(context.workspace().directory, 'uploads', `${randomUUID()}-${destination.baseName}`);
  return {
    location,
    async write(writeFile) {
      await checkWritable(path);
      return holding(path, async () => {
        const result = await writeFile(path);
        try {
          await destination.upload(path);
        } catch (error) {
          if (error instanceof UserError) throw new UserError(`${error.message} The file is kept as ${path}`);
          await rm(path);
          throw error;
        }
        await rm(path);
        return result;
      });
    },
  };
}

/** Where to write. It fails now, rather than after long work, if that is unwritable, another kind of file or one of the `inputs`. */
export async function resolveOutput(
  context: CallContext,
  out: string,
  format: OutputFormat,
  inputs: (DataSource | undefined)[],
): Promise<Output> {
  const isInput = inputs.flat().some((input) => input !== undefined && identity(input) === identity(out));
  if (isInput && (isRemote(out) || kindAt(out) === 'file')) {
    throw new UserError(`${withoutSecrets(out)} is an input of this job. Write to another file.`);
  }
  await refuseOtherKind(out, format);
  misnamedWarnings(isRemote(out) ? withoutSecrets(out) : out, format).forEach(context.onWarning);
  if (isCloudStorage(out)) return cloudOutput(context, out);
  if (/^[a-z][a-z0-9]+:\/\//i.test(out)) {
    throw new UserError(`Cannot write to ${withoutSecrets(out)}. Give a path or a gs:// address.`);
  }
  await checkWritable(out);
  const location = resolve(out);
  return { location, write: (writeFile) => writeFile(location) };
}
