/**
 * Two builds of the reference library, each loaded on first use. The one that compresses cannot read a
 * frame that does not state its size, which is how Java writes them.
 */
import type { ZSTDDecoder } from 'zstddec/stream';

let decoder: Promise<ZSTDDecoder> | undefined;

async function loadDecoder(): Promise<ZSTDDecoder> {
  const loaded = new (await import('zstddec/stream')).ZSTDDecoder();
  await loaded.init();
  return loaded;
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export async function compress(bytes: Buffer): Promise<Buffer> {
  const { Zstd } = await import('@hpcc-js/wasm-zstd');
  return asBuffer((await Zstd.load()).compress(bytes));
}

export async function decompress(bytes: Buffer): Promise<Buffer> {
  return asBuffer((await (decoder ??= loadDecoder())).decode(bytes));
}
