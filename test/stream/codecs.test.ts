import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import * as lz4 from '../../app/stream/kafka/codecs/lz4.ts';
import * as snappy from '../../app/stream/kafka/codecs/snappy.ts';
import * as zstd from '../../app/stream/kafka/codecs/zstd.ts';

const run = fc.tuple(
  fc.uint8Array({ minLength: 1, maxLength: 300, size: 'max' }),
  fc.integer({ min: 1, max: 70_000 }),
);
const inputs = fc
  .array(run, { minLength: 1, maxLength: 4 })
  .map((runs) => Buffer.concat(runs.map(([pattern, length]) => Buffer.alloc(length, pattern))));

for (const [name, codec] of Object.entries({ lz4, snappy, zstd })) {
  test(`${name} gives back what it compressed`, () =>
    fc.assert(
      fc.asyncProperty(inputs, async (bytes) =>
        bytes.equals(await codec.decompress(await codec.compress(bytes))),
      ),
    ));
}

test('an LZ4 frame may state its size, and have checksums and a block that refers to the one before', () => {
  const [header, checksum] = ['04224d18 5c40 0d00000000000000 00', 'ffffffff'];
  const blocks = ['04000080 61626364', '09000000 00 0400 50 6566676869'];
  const frame = [header, blocks[0], checksum, blocks[1], checksum, '00000000', checksum].join('');
  assert.equal(lz4.decompress(Buffer.from(frame.replaceAll(' ', ''), 'hex')).toString(), 'abcdabcdefghi');
});
