import { UserError } from '../../common/errors.ts';
import { MOST_FILE_BYTES } from './limits.ts';

function refuseSize(bytes: number): void {
  if (bytes <= MOST_FILE_BYTES) return;
  throw new UserError(
    `As ONNX this model would take ${(bytes / 2 ** 30).toFixed(1)} GB or more, and an ONNX file holds 2 GB at most. ` +
      'Train a smaller one, with fewer trees or less depth, or export it as a .riparian file.',
  );
}

/** The arrays one after another, and where each starts. */
export function joinArrays<List extends Uint8Array | Int32Array | Float32Array | Float64Array>(
  kind: { new (length: number): List; BYTES_PER_ELEMENT: number },
  arrays: ArrayLike<number>[],
): { joined: List; starts: number[] } {
  let end = 0;
  const starts = arrays.map(({ length }) => (end += length) - length);
  refuseSize(end * kind.BYTES_PER_ELEMENT);
  const joined = new kind(end);
  arrays.forEach((array, index) => joined.set(array, starts[index]));
  return { joined, starts };
}
