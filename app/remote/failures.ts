/** What went wrong on the network: whether it may pass, and how to say it. */
import { UserError } from '../common/errors.ts';

/** A refusal by the server, in the shape that Google's client gives its own. */
export class StatusError extends Error {
  readonly response: { status: number; headers: Headers };

  constructor(status: number, headers: Headers) {
    super(`status ${status}`);
    this.response = { status, headers };
  }
}

/** Trouble that another try may mend. Its message is a clause, such as "the connection was cut". */
export class PassingError extends Error {}

interface NetworkError extends Error {
  code?: string | number;
  status?: number;
  response?: { status?: number; headers?: Headers };
}

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
/** Only these words tell an upload that was damaged on its way from any other bad request. */
const CHECKSUM_REFUSAL = /doesn't match calculated/;

export const CUT = 'the connection was cut';
export const DAMAGED = 'it arrived damaged';
const NO_HOST = 'the host was not found. Check the address and your network';
const NO_ROUTE = 'the host cannot be reached. Check your network';

const CONNECTION_CAUSES: Record<string, string> = {
  ENOTFOUND: NO_HOST,
  EAI_AGAIN: NO_HOST,
  ENETDOWN: NO_ROUTE,
  ENETUNREACH: NO_ROUTE,
  EHOSTUNREACH: NO_ROUTE,
  ETIMEDOUT: NO_ROUTE,
  ECONNREFUSED: 'the connection was refused. Check the address and your network',
  ECONNRESET: CUT,
  ECONNABORTED: CUT,
  EPIPE: CUT,
  ERR_STREAM_PREMATURE_CLOSE: CUT,
};

export function statusOf(error: unknown): number | null {
  const { response, status, code } = error as NetworkError;
  return response?.status ?? status ?? (typeof code === 'number' ? code : null);
}

export function retryAfterMs(error: unknown): number {
  return Number((error as NetworkError).response?.headers?.get?.('retry-after')) * 1000 || 0;
}

/** The cause of trouble that may pass, or null for any other failure. */
export function passingCause(error: unknown): string | null {
  if (error instanceof PassingError) return error.message;
  const status = statusOf(error);
  if (status === 400 && CHECKSUM_REFUSAL.test((error as Error).message)) return DAMAGED;
  if (status !== null) return PASSING_STATUSES.includes(status) ? `the server answered ${status}` : null;
  return CONNECTION_CAUSES[String((error as NetworkError).code)] ?? null;
}

function lastingCause(error: NetworkError, whenDenied: string): string {
  const status = statusOf(error);
  if (status === 404 || status === 410) return `it was not found (${status})`;
  if (status === 401 || status === 403) return `access was denied (${status}). ${whenDenied}`;
  if (/CERT|UNABLE_TO_VERIFY/.test(String(error.code))) {
    return `its certificate is not trusted (${error.code}). To trust a private authority, set NODE_EXTRA_CA_CERTS`;
  }
  if (error instanceof StatusError) return `the server answered ${status}`;
  // The library's own words hold the whole address, with its secrets.
  return error.message.replace(/^request to \S+ failed, reason: /, '').replace(/[.\s]+$/, '');
}

/** `action` is such as "download gs://a/b". Failures of the local disk have words of their own. */
export function explain(error: unknown, action: string, whenDenied: string): unknown {
  const cause = passingCause(error);
  const isLocal = error instanceof UserError || (cause === null && 'syscall' in (error as Error));
  if (isLocal) return error;
  return new UserError(`Cannot ${action}: ${cause ?? lastingCause(error as Error, whenDenied)}.`);
}
