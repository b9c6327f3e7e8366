/** Waiting for what another process will do. */
import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';

/** It only ends a test that would hang. */
const PATIENCE_MS = 90_000;

/** Repeats the assertions until they hold. Any other error ends the wait. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await setTimeout(20)) {
    try {
      return await check();
    } catch (error) {
      if (!(error instanceof assert.AssertionError) || Date.now() > deadline) throw error;
    }
  }
}

/** Resolves to the first value that is true. */
export const until = <T>(read: () => T | Promise<T>) =>
  eventually(async () => {
    const value = await read();
    assert.ok(value, `It never came true: ${read}`);
    return value;
  });
