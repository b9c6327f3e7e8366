/** What travels to and from tasks. Unlike V8's own format, this is the same in every version of Node. */
import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { bytesOf, type NumberArray } from '../common/arrays.ts';

const ARRAY_TYPES = { Uint16Array, Int32Array, Float64Array };
const LENGTH_BYTES = 4;
const RECORD_HEADER_BYTES = 8;

interface ArrayPlace {
  arrayType: keyof typeof ARRAY_TYPES;
  length: number;
}

/** The length of the JSON, the JSON, and then the bytes of its typed arrays. */
export function pack(value: unknown): Buffer {
  const arrays: Buffer[] = [];
  const text = JSON.stringify(value, (_, part: unknown) => {
    if (!ArrayBuffer.isView(part)) return part;
    arrays.push(bytesOf(part as NumberArray));
    return { arrayType: part.constructor.name, length: (part as NumberArray).length };
  });
  const json = Buffer.from(text);
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(json.length);
  return Buffer.concat([length, json, ...arrays]);
}

export function unpack<Value>(bytes: Buffer): Value {
  let position = LENGTH_BYTES + bytes.readUInt32LE();
  return JSON.parse(bytes.toString('utf8', LENGTH_BYTES, position), (_, part: Partial<ArrayPlace> | null) => {
    if (!part?.arrayType) return part;
    const array = new ARRAY_TYPES[part.arrayType](part.length!);
    position += bytes.copy(bytesOf(array), 0, position);
    return array;
  }) as Value;
}

/** A record is a key, a length and a packed value. The driver reads and writes the same. */
export function writeRecord(file: number, key: number, value: unknown): void {
  const bytes = pack(value);
  const header = Buffer.alloc(RECORD_HEADER_BYTES);
  header.writeInt32LE(key);
  header.writeUInt32LE(bytes.length, 4);
  writeFileSync(file, header);
  writeFileSync(file, bytes);
}

export function* readRecords<Value>(path: string): Generator<Value> {
  const file = openSync(path, 'r');
  try {
    const header = Buffer.alloc(RECORD_HEADER_BYTES);
    while (readSync(file, header) > 0) {
      const bytes = Buffer.allocUnsafe(header.readUInt32LE(4));
      if (readSync(file, bytes) < bytes.length) throw new Error(`${path} is cut short.`);
      yield unpack<Value>(bytes);
    }
  } finally {
    closeSync(file);
  }
}
