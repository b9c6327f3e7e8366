import { join } from 'node:path';
import type { CallContext } from './call-context.ts';

/** Where the copies of remote data and models are kept. */
export function downloadsFolder(context: CallContext): string {
  return join(context.workspace().directory, 'downloads');
}
