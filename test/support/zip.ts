import { crc32, deflateRawSync } from 'node:zlib';

function words(...pairs) {
  return Buffer.concat(
    pairs.map(([bytes, value]) => {
      const word = Buffer.alloc(bytes);
      word.writeUIntLE(value, 0, bytes);
      return word;
    }),
  );
}

/** A zip archive of `files`, by name. `claimedBytes` stands in for each file's true size. */
export function zip(files, { deflate = true, claimedBytes = undefined } = {}) {
  const bodies = [];
  const directory = [];
  for (const [fileName, contents] of Object.entries(files)) {
    const [name, data] = [Buffer.from(fileName), Buffer.from(contents)];
    const packed = deflate ? deflateRawSync(data) : data;
    const method = words([2, 20], [2, 0x800], [2, deflate ? 8 : 0], [4, 0]);
    const sizes = words(
      [4, crc32(data)],
      [4, packed.length],
      [4, claimedBytes ?? data.length],
      [4, name.length],
    );
    const offset = words([4, Buffer.concat(bodies).length]);
    directory.push(words([4, 0x02014b50], [2, 20]), method, sizes, Buffer.alloc(10), offset, name);
    bodies.push(words([4, 0x04034b50]), method, sizes, name, packed);
  }
  const [body, list, count] = [Buffer.concat(bodies), Buffer.concat(directory), Object.keys(files).length];
  const end = words(
    [4, 0x06054b50],
    [4, 0],
    [2, count],
    [2, count],
    [4, list.length],
    [4, body.length],
    [2, 0],
  );
  return Buffer.concat([body, list, end]);
}
