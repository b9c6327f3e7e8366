/**
 * A cell is a value in 64 bits. One of up to seven bytes is held whole, under its length. A longer one
 * is held as its address and length, under the top bit.
 */
export const LONG: u64 = 1 << 63;
const LONGEST_INLINE = 7;

export function cellAt(address: usize, length: i32): u64 {
  const bits = u64(length) << 3;
  const inline = (load<u64>(address) & ((1 << bits) - 1)) | (u64(length) << 56);
  return select<u64>(inline, u64(address) | (u64(length) << 32) | LONG, length <= LONGEST_INLINE);
}

export function isLong(cell: u64): bool {
  return (cell & LONG) !== 0;
}

export function lengthOf(cell: u64): i32 {
  return isLong(cell) ? i32((cell & ~LONG) >> 32) : i32(cell >> 56);
}

export const ODD: u64 = (u64(0xd6e8feb8) << 32) | 0x6659fd93;

function step(value: u64): u64 {
  const product = (value ^ (value >> 32)) * ODD;
  return product ^ (product >> 29);
}

/** Scrambles 64 bits so that each input bit affects every output bit. One to one. */
export function scramble(value: u64): u64 {
  return step(step(value));
}

/** Equal values have equal keys. A short value is its own key, and a long one has a hash. */
export function keyOf(cell: u64): u64 {
  if (!isLong(cell)) return cell;
  const length = lengthOf(cell);
  const lastWord = usize(cell) + length - 8;
  let hash = u64(length) * ODD;
  for (let address = usize(cell); address < lastWord; address += 8) hash = step(hash ^ load<u64>(address));
  // The last word overlaps the one before it, which saves a loop over left-over bytes.
  return step(hash ^ load<u64>(lastWord)) | LONG;
}
