import kafkajs from 'kafkajs';
import type { Compression } from '../types.ts';
import * as lz4 from './lz4.ts';
import * as snappy from './snappy.ts';
import * as zstd from './zstd.ts';

interface Codec {
  compress(bytes: Buffer): Buffer | Promise<Buffer>;
  decompress(bytes: Buffer): Buffer | Promise<Buffer>;
}

export const COMPRESSION_TYPES = { none: 0, gzip: 1, snappy: 2, lz4: 3, zstd: 4 } as const satisfies Record<
  Compression,
  number
>;

function forKafkajs({ compress, decompress }: Codec): () => object {
  return () => ({ compress: (encoder: { buffer: Buffer }) => compress(encoder.buffer), decompress });
}

/** kafkajs brings only gzip. */
export function registerCodecs(): void {
  kafkajs.CompressionCodecs[COMPRESSION_TYPES.snappy] = forKafkajs(snappy);
  kafkajs.CompressionCodecs[COMPRESSION_TYPES.lz4] = forKafkajs(lz4);
  kafkajs.CompressionCodecs[COMPRESSION_TYPES.zstd] = forKafkajs(zstd);
}
