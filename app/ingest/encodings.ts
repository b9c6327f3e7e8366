/** Tells a text's encoding from its bytes. */
import { isUtf8 } from 'node:buffer';

export const UTF8 = 'utf-8';

const BYTE_ORDER_MARKS = [
  ['efbbbf', UTF8],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** What words look like in each code page, as bytes. Of those that fit equally, the first is the most used. */
const CODE_PAGES: [name: string, word: RegExp][] = [
  [
    'windows-1252',
    /(?<![\x80-\xff])(?:[\x80\x85\x8a\x8c\x8e\x91-\x97\x99\x9a\x9c\x9e\xa0-\xff]|(?<=[a-z])[\xa0-\xff]{2,3}|[\xa0-\xff]{2}(?=[a-z]))(?![\x80-\xff])/gi,
  ],
  ['windows-1251', /(?<![\x80-\xffA-Za-z])[\xa8\xc0-\xdf]?[\xb8\xe0-\xff]+(?![\x80-\xffA-Za-z])/g],
  ['cp949', /(?<![\x80-\xff])(?:[\xb0-\xc8][\xa1-\xfe])+(?![\x80-\xff])/g],
  ['gbk', /(?<![\x80-\xff])(?:[\xa1-\xa3\xb0-\xf7][\xa1-\xfe])+(?![\x80-\xff])/g],
  ['shift_jis', /(?:[\x81-\x83\x88-\x9f][\x40-\x7e\x80-\xfc])+/g],
];

/** Whole words only, since some pairs of bytes in the Asian code pages are UTF-8 by chance. */
const UTF8_WORD =
  /(?<![\x80-\xff])(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+(?![\x80-\xff])/g;

/** The encoding that a file's first bytes show, by a byte-order mark or by the zeros of UTF-16. */
export function markedEncoding(start: Buffer): { name: string; markBytes: number } | null {
  const signature = start.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => signature.startsWith(mark));
  if (marked) return { name: marked[1], markBytes: marked[0].length / 2 };
  const zeros = [0, 0];
  start.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  // Separators and line ends have a zero on the same side, whatever the script of the text between them.
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  if (more < 2 || more < start.length / 20 || fewer > more / 4) return null;
  const name = zeros[1] === more ? 'utf-16le' : 'utf-16be';
  const endsLines = [0x0a, 0x0d].some((end) =>
    start.includes(Buffer.from(zeros[1] === more ? [end, 0] : [0, end])),
  );
  return endsLines || more > start.length / 4 ? { name, markBytes: 0 } : null;
}

function countHighBytes(text: string): number {
  return text.replace(/[^\x80-\xff]+/g, '').length;
}

/** For text without a mark. UTF-8 with a few stray bytes is still UTF-8. */
export function guessEncoding(bytes: Buffer): string {
  if (isUtf8(bytes)) return UTF8;
  const text = bytes.toString('latin1');
  const fitting = (word: RegExp): number => countHighBytes((text.match(word) ?? []).join(''));
  if (3 * fitting(UTF8_WORD) >= 2 * countHighBytes(text)) return UTF8;
  const scores = CODE_PAGES.map(([, word]) => fitting(word));
  return CODE_PAGES[scores.indexOf(Math.max(...scores))][0];
}
