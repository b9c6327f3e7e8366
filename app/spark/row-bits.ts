/** A choice among a split's rows, at a bit a row, since every task of a stage is sent that of every split. */

export function hasRow(bits: Uint16Array, row: number): boolean {
  return ((bits[row >>> 4] >>> (row & 15)) & 1) === 1;
}

export function toBits(chosen: Uint8Array): Uint16Array {
  const bits = new Uint16Array(Math.ceil(chosen.length / 16));
  for (let row = 0; row < chosen.length; row++) bits[row >>> 4] |= chosen[row] << (row & 15);
  return bits;
}

/** By row, 1 if it is chosen. Without `bits`, all are. */
export function fromBits(bits: Uint16Array | undefined, rows: number): Uint8Array {
  const chosen = new Uint8Array(rows).fill(1);
  if (bits) for (let row = 0; row < rows; row++) chosen[row] = Number(hasRow(bits, row));
  return chosen;
}
