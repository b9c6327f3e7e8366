/**
 * The LZ4 frame format around the blocks of lz4js. Its own frames ask each reader for 4 MB a batch,
 * and it misreads those that have block checksums.
 */
import lz4 from 'lz4js';

const MAGIC = 0x184d2204;
/** The magic; independent blocks without checksums; of up to 64 kB; and the checksum of those two bytes. */
const HEADER = Buffer.from([0x04, 0x22, 0x4d, 0x18, 0x60, 0x40, 0x82]);
/** Short of 64 kB, because lz4js may put a match nearer the end than native readers allow in a full block. */
const BLOCK_BYTES = 60 * 1024;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_CONTENT_SIZE = 0x08;
/** In a block's length: it is not compressed. */
const STORED = 2 ** 31;
const GREATEST_RATIO = 255;

const hashTable = new Uint32Array(1 << 16);

function blockLength(length: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(length);
  return bytes;
}

export function compress(bytes: Buffer): Buffer {
  const parts: Buffer[] = [HEADER];
  for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
    const block = bytes.subarray(start, start + BLOCK_BYTES);
    const packed = Buffer.allocUnsafe(lz4.compressBound(block.length));
    const length = lz4.compressBlock(block, packed, 0, block.length, hashTable.fill(0));
    if (length > 0 && length < block.length) parts.push(blockLength(length), packed.subarray(0, length));
    else parts.push(blockLength(STORED + block.length), block);
  }
  return Buffer.concat([...parts, blockLength(0)]);
}

function* blocksOf(frame: Buffer): Generator<{ block: Buffer; isStored: boolean }> {
  const flags = frame[4];
  for (let start = HEADER.length + (flags & HAS_CONTENT_SIZE ? 8 : 0); ;) {
    const length = frame.readUInt32LE(start);
    if (length === 0) return;
    const end = start + 4 + (length % STORED);
    yield { block: frame.subarray(start + 4, end), isStored: length >= STORED };
    start = end + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
}

export function decompress(frame: Buffer): Buffer {
  if (frame.readUInt32LE(0) !== MAGIC) throw new Error('A batch of messages is not an LZ4 frame.');
  const largestBlock = 1 << (8 + 2 * ((frame[5] >> 4) & 7));
  const blocks = [...blocksOf(frame)];
  const bound = blocks.reduce(
    (total, { block }) => total + Math.min(largestBlock, block.length * GREATEST_RATIO),
    0,
  );
  // One buffer, since a block may refer back to the one before.
  const bytes = Buffer.allocUnsafe(bound);
  let length = 0;
  for (const { block, isStored } of blocks) {
    length = isStored
      ? length + block.copy(bytes, length)
      : lz4.decompressBlock(block, bytes, 0, block.length, length);
  }
  // Messages keep their buffer alive, so it should not be much larger than they are.
  return length * 2 < bound ? Buffer.from(bytes.subarray(0, length)) : bytes.subarray(0, length);
}
