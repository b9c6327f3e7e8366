import { desktop } from '../engine/transport.ts';

function log(error: unknown): void {
  if (error instanceof Error) desktop?.logBug({ message: error.message, stack: error.stack });
}

/** Sends the page's uncaught errors to the desktop's log. */
export function logBugs(): void {
  addEventListener('error', (event) => log(event.error));
  addEventListener('unhandledrejection', (event) => log(event.reason));
}
