import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { isRemote } from '../../app/remote/location.ts';

export const launchRequestSchema = z.object({ files: z.array(z.string()), workspace: z.string().optional() });
export type LaunchRequest = z.infer<typeof launchRequestSchema>;

function locate(argument: string): string {
  if (isRemote(argument)) return argument;
  try {
    // File managers on Linux pass file: addresses.
    return fileURLToPath(argument);
  } catch {
    return resolve(argument);
  }
}

/** `namesApp` is for Electron run by hand, whose first argument is the app's own folder. */
export function readLaunchRequest(args: string[], namesApp: boolean): LaunchRequest {
  // Not strict, because Chromium's own switches share the command line.
  const { values, positionals } = parseArgs({
    args,
    options: { workspace: { type: 'string' } },
    strict: false,
  });
  return {
    files: positionals.slice(namesApp ? 1 : 0).map(locate),
    workspace: typeof values.workspace === 'string' ? resolve(values.workspace) : undefined,
  };
}
