import { UserError } from '../common/errors.ts';
import { EXPANSION_ALLOWANCE_BYTES, MAX_EXPANSION } from './limits.ts';

export function checkExpansion(name: string, packedBytes: number, unpackedBytes: number): void {
  if (unpackedBytes <= Math.max(EXPANSION_ALLOWANCE_BYTES, MAX_EXPANSION * packedBytes)) return;
  throw new UserError(
    `${name} unpacks to more than ${MAX_EXPANSION} times its size, which is the limit. ` +
      'If you trust it, unpack it first.',
  );
}
