import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isClearlyAbove, shareInterval } from '../../app/evaluate/intervals.ts';

test('intervals agree with SciPy', () => {
  // scipy.stats.binomtest(hits, rows).proportion_ci(method="wilson")
  for (const [hits, rows, low, high] of [
    [81, 263, 0.2553, 0.3662],
    [0, 20, 0, 0.1611],
    [29, 29, 0.883, 1],
  ]) {
    const found = shareInterval(hits / rows, rows);
    assert.ok(Math.abs(found.low - low) < 1e-4 && Math.abs(found.high - high) < 1e-4, `${hits} of ${rows}`);
  }
});

test('the same gap is clear on many rows, and not on few', () => {
  assert.deepEqual(
    [100, 10_000].map((rows) => isClearlyAbove(0.85, 0.8, rows)),
    [false, true],
  );
  assert.equal(isClearlyAbove(1, 1, 10_000), false);
});
