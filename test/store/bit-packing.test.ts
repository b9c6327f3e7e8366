import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { pack, unpack } from '../../app/store/bit-packing.ts';

test('numbers of every width come back as they were packed', () => {
  const numbers = fc.nat(25).chain((width) => fc.array(fc.nat(2 ** width - 1), { maxLength: 80 }));
  const property = fc.property(numbers, (values) => {
    const bytes = pack(Int32Array.from(values), Math.max(0, ...values));
    const unpacked = new Int32Array(values.length);
    assert.equal(unpack(bytes, unpacked), bytes.length);
    assert.deepEqual([...unpacked], values);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
