import { open, rm, stat } from 'node:fs/promises';
import { addAbortSignal } from 'node:stream';
import { UserError } from '../common/errors.ts';
import type { TaskControl } from '../common/progress.ts';
import { type CacheEntry, isPartOf } from './cache-entry.ts';
import { checksumOfFile } from './checksum.ts';
import { gunzipFile, refuseWebPage } from './contents.ts';
import { CUT, PassingError, statusOf } from './failures.ts';
import { type Attempt, withRetries } from './retry.ts';
import type { OnReached } from './transfer-progress.ts';
import type { Checksum, RemoteObject, Transfer } from './types.ts';

const RANGE_NOT_SATISFIABLE = 416;

/** Brings the copy of one object up to date. Until the new one is whole and checked, the old one stays. */
export class Download {
  private readonly control: TaskControl;
  private readonly object: RemoteObject;
  private readonly entry: CacheEntry;
  private readonly onReached: OnReached;
  private partial: string | null = null;
  /** Some servers give it only with the whole object. */
  private checksum: Checksum | null = null;

  constructor(control: TaskControl, object: RemoteObject, entry: CacheEntry, onReached: OnReached) {
    this.control = control;
    this.object = object;
    this.entry = entry;
    this.onReached = onReached;
  }

  async run(whenDenied: string): Promise<void> {
    const errand = { action: `download ${this.object.label}`, whenDenied };
    this.partial = await this.entry.adoptPartial();
    try {
      // Damage on the way is rare, so damage twice lies at the source.
      for (let tries = 0; tries < 2; tries++) {
        const transfer = await withRetries(this.control, errand, (attempt) => this.receive(attempt));
        if (transfer === null) return await this.discard();
        if (await this.isIntact(this.partial!, transfer)) return await this.finish(this.partial!, transfer);
        await this.discard();
      }
      throw new UserError(
        `Cannot ${errand.action}: twice, it did not match the server's checksum or length.`,
      );
    } finally {
      if (this.partial !== null) await this.entry.pause(this.partial);
    }
  }

  /** Null if the copy is up to date. */
  private async receive({ signal, reached }: Attempt): Promise<Transfer | null> {
    const transfer = (await this.resume(signal)) ?? (await this.object.open(0, signal));
    if (transfer.version !== null && (await this.entry.holds(transfer.version))) return null;
    if (transfer.from === 0) await this.discard();
    this.partial ??= await this.entry.newPartial(transfer.version);
    this.checksum ??= transfer.checksum;

    let position = transfer.from;
    this.onReached(position, transfer.bytes);
    const file = await open(this.partial, position === 0 ? 'w' : 'r+');
    try {
      for await (const piece of addAbortSignal(signal, transfer.body) as AsyncIterable<Buffer>) {
        for (let done = 0; done < piece.length;) {
          done += (await file.write(piece, done, piece.length - done, position + done)).bytesWritten;
        }
        position += piece.length;
        reached(position);
        this.onReached(position, transfer.bytes);
      }
    } finally {
      await file.close();
    }
    if (position < (transfer.bytes ?? 0)) throw new PassingError(CUT);
    return transfer;
  }

  /** An answer that goes on from the partial file or starts from 0, or null if neither is to be had. */
  private async resume(signal: AbortSignal): Promise<Transfer | null> {
    const { partial } = this;
    if (partial === null) return null;
    // The last byte is asked for again, since a range that starts at the very end would be refused.
    const from = Math.max((await stat(partial)).size - 1, 0);
    const transfer = await this.object.open(from, signal).catch((error: unknown) => {
      if (statusOf(error) === RANGE_NOT_SATISFIABLE) return null;
      throw error;
    });
    if (!transfer || transfer.from === 0) return transfer;
    if (transfer.from <= from && isPartOf(partial, transfer.version)) return transfer;
    transfer.body.destroy();
    return null;
  }

  private async isIntact(path: string, { bytes }: Transfer): Promise<boolean> {
    if (bytes !== null && (await stat(path)).size !== bytes) return false;
    if (this.checksum === null) return true;
    return (await checksumOfFile(this.control, path, this.checksum.algorithm)) === this.checksum.base64;
  }

  private async finish(received: string, transfer: Transfer): Promise<void> {
    const { label } = this.object;
    const path = transfer.isGzipped ? await this.entry.newPartial(null) : received;
    try {
      if (transfer.isGzipped) await gunzipFile(label, received, path, this.control.signal);
      await refuseWebPage(label, path);
      const version = transfer.version ?? (await checksumOfFile(this.control, path, 'sha256'));
      if (!(await this.entry.holds(version))) await this.entry.finish(path, version);
    } finally {
      await rm(path, { force: true });
      await this.discard();
    }
  }

  private async discard(): Promise<void> {
    if (this.partial !== null) await rm(this.partial, { force: true });
    this.partial = null;
    this.checksum = null;
  }
}
