import type { Readable } from 'node:stream';

export interface RemoteOptions {
  /** Google credentials may be asked of the cloud machine's metadata server. */
  cloudMetadata?: boolean;
}

export interface Checksum {
  algorithm: 'md5' | 'sha256' | 'crc32c';
  base64: string;
}

/** An answer whose bytes are on their way. Sizes and checksums are of the whole object, as it is sent. */
export interface Transfer {
  /** Differs whenever the contents do. Null if the server gives no way to tell. */
  version: string | null;
  bytes: number | null;
  checksum: Checksum | null;
  isGzipped: boolean;
  /** Where in the object the body starts. */
  from: number;
  body: Readable;
}

export interface RemoteObject {
  /** What tells it from every other object. It may hold secrets. */
  address: string;
  /** For messages. */
  label: string;
  baseName: string;
  /** What is known without asking for the object itself. */
  listed: { version: string; bytes: number } | null;
  /** Asks for the bytes from `from` on. The answer may start at 0 all the same. */
  open(from: number, signal: AbortSignal): Promise<Transfer>;
}
