import { readFile } from 'node:fs/promises';

/** The text of a JSON file that a user saved. PowerShell saves UTF-16, and the decoder drops a byte-order mark. */
export async function readJsonText(path: string): Promise<string> {
  const bytes = await readFile(path);
  return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
}
