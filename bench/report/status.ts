const ERASE_LINE = '\r\x1b[K';

/** On a terminal it is one line that gives way to the next, so that the tables stay whole. */
export function showStatus(text: string): void {
  process.stderr.write(process.stderr.isTTY ? `${ERASE_LINE}${text}…` : `${text}…\n`);
}

export function clearStatus(): void {
  if (process.stderr.isTTY) process.stderr.write(ERASE_LINE);
}
