/** A failure that the user can act on. Its message is shown as it is; any other error is a bug. */
export class UserError extends Error {
  override name = 'UserError';
}

export class CancelledError extends Error {
  override name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

/** An error as it crosses a thread, process or network boundary. */
export interface Failure {
  kind: 'user' | 'cancelled' | 'bug';
  message: string;
  stack?: string;
  /** Its process died, so the same call may well succeed. */
  isCutShort?: true;
}

const DISK_FULL = 'The disk is full. Free some space and try again; nothing that was saved is lost.';

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'No such file or folder',
  ENOTDIR: 'Part of the path is not a folder',
  EEXIST: 'A file is in the way',
  EISDIR: 'This is a folder, not a file',
  EACCES: 'Permission denied',
  EPERM: 'Permission denied',
  EBUSY: 'Another program has this file open',
  EROFS: 'The disk is read-only',
};

const DISK_FULL_CODES = ['ENOSPC', 'EDQUOT', 'EFBIG', 'SQLITE_FULL', 'SQLITE_IOERR_SHMSIZE'];

/** The code that Node or SQLite gave an error, or else nothing. */
export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | null)?.code ?? '');
}

export function isDiskFull(error: unknown): boolean {
  return DISK_FULL_CODES.includes(codeOf(error));
}

/** Words for failures of the machine, which are not bugs, wherever they surface. */
function describeSystemError(error: Error & { path?: unknown }): string | null {
  const code = codeOf(error);
  if (isDiskFull(error)) return DISK_FULL;
  if (code.startsWith('SQLITE_BUSY'))
    return 'Another program keeps the workspace locked. Try again when it is done.';
  if (code.startsWith('SQLITE_IOERR')) {
    return `The workspace could not be read or written (${code}). The disk may be full; nothing was changed.`;
  }
  if (code === 'SQLITE_NOTADB' || code.startsWith('SQLITE_CORRUPT')) {
    return `The workspace is damaged: ${error.message}.`;
  }
  if (code in SYSTEM_CAUSES && typeof error.path === 'string') return `${SYSTEM_CAUSES[code]}: ${error.path}`;
  return null;
}

export function toFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { kind: 'bug', message: String(error) };
  if (error instanceof CancelledError || error.name === 'AbortError') {
    return { kind: 'cancelled', message: new CancelledError().message };
  }
  const message = error instanceof UserError ? error.message : describeSystemError(error);
  return message === null
    ? { kind: 'bug', message: error.message, stack: error.stack }
    : { kind: 'user', message };
}

export function fromFailure(failure: Failure): Error {
  if (failure.kind === 'user') return new UserError(failure.message);
  if (failure.kind === 'cancelled') return new CancelledError();
  return Object.assign(new Error(failure.message), { stack: failure.stack });
}

export function throwIfCancelled(signal: AbortSignal): void {
  if (signal.aborted) throw new CancelledError();
}
