/** Java's clients frame Snappy as the xerial library does. librdkafka writes one bare block, and reads both. */
import snappy from 'snappyjs';

const MAGIC = Buffer.from('\x82SNAPPY\0', 'latin1');
/** The magic, the version, and the oldest version that can read it. */
const HEADER = Buffer.concat([MAGIC, Buffer.from([0, 0, 0, 1, 0, 0, 0, 1])]);
const BLOCK_BYTES = 32 * 1024;

export function compress(bytes: Buffer): Buffer {
  const parts: Buffer[] = [HEADER];
  for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
    const block = snappy.compress(bytes.subarray(start, start + BLOCK_BYTES));
    const length = Buffer.alloc(4);
    length.writeUInt32BE(block.length);
    parts.push(length, block);
  }
  return Buffer.concat(parts);
}

export function decompress(bytes: Buffer): Buffer {
  if (!bytes.subarray(0, MAGIC.length).equals(MAGIC)) return snappy.uncompress(bytes);
  const blocks: Buffer[] = [];
  for (let start = HEADER.length; start < bytes.length;) {
    const end = start + 4 + bytes.readUInt32BE(start);
    blocks.push(snappy.uncompress(bytes.subarray(start + 4, end)));
    start = end;
  }
  return Buffer.concat(blocks);
}
