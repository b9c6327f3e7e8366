import { promisify } from 'node:util';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { sum } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { formatCount } from '../common/wording.ts';
import { checkExpansion } from './archive-limit.ts';
import type { InputFile } from './layout.ts';
import { MAX_FILES } from './limits.ts';

const STORED = 0;
const DEFLATED = 8;
const WORKBOOK_ENTRY = /^(xl\/workbook\.(xml|bin)|content\.xml|Index\/Document\.iwa)$/;

function readEntries(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  return new Promise((resolve, reject) => {
    zip.on('entry', (entry: Entry) => entries.push(entry));
    zip.on('end', () => resolve(entries)).on('error', reject);
  });
}

async function toInputFile(zip: ZipFile, path: string, entry: Entry): Promise<InputFile> {
  const { fileName, compressionMethod, crc32, uncompressedSize: unpackedBytes } = entry;
  const name = `${path}/${fileName}`;
  if (entry.isEncrypted()) throw new UserError(`${name} has a password. Unpack it first.`);
  if (compressionMethod !== STORED && compressionMethod !== DEFLATED)
    throw new UserError(`${name} is packed by a method other than deflate. Unpack it first.`);
  const start = await new Promise<number>((resolve, reject) =>
    zip.readLocalFileHeader(entry, { minimal: true }, (error, header) =>
      error ? reject(error) : resolve(header.fileDataStart),
    ),
  );
  const isDeflated = compressionMethod === DEFLATED;
  return {
    path,
    name,
    bytes: entry.compressedSize,
    entry: { name: fileName, start, isDeflated, crc32, unpackedBytes },
  };
}

/** The files of an archive whose names `choose` returns. Nothing is unpacked to disk. */
export async function listZip(path: string, choose: (names: string[]) => string[]): Promise<InputFile[]> {
  let zip: ZipFile | undefined;
  try {
    zip = await promisify<string, yauzl.Options, ZipFile>(yauzl.open)(path, { autoClose: false });
    if (zip.entryCount > MAX_FILES)
      throw new UserError(`${path} holds more than ${formatCount(MAX_FILES)} files, which is the limit.`);
    const entries = new Map((await readEntries(zip)).map((entry) => [entry.fileName, entry]));
    const names = [...entries.keys()].filter((name) => !name.endsWith('/'));
    if (names.some((name) => WORKBOOK_ENTRY.test(name)))
      throw new UserError(`${path} is an Excel workbook or another spreadsheet. Save its sheet as CSV.`);
    const chosen = choose(names).map((name) => entries.get(name)!);
    checkExpansion(path, zip.fileSize, sum(chosen.map((entry) => entry.uncompressedSize)));
    const files: InputFile[] = [];
    for (const entry of chosen) files.push(await toInputFile(zip, path, entry));
    return files;
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`${path} is a damaged or incomplete zip archive (${(error as Error).message}).`);
  } finally {
    zip?.close();
  }
}
