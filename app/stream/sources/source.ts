import type { Offsets } from '../kafka/broker.ts';
import type { RejectedMessage } from '../types.ts';
import { cellText } from './lenient-json.ts';

/** Values are text, or whatever a JSON message held. */
export interface NamedValues {
  columns: string[];
  values: unknown[];
}

/** A row as it came: a JSON object is left unparsed until that is needed. */
export type RowSource = NamedValues | { json: Buffer };

/** Where a message lay in its topic, and what came with it. */
export interface Envelope {
  key: string | null;
  partition: number;
  offset: number;
  /** Milliseconds since 1970. */
  timestamp: number;
}

/** One row, or one message that holds none. */
export type Arrival = (RowSource | { rejected: RejectedMessage }) & { envelope?: Envelope };

/** The monitor, as a source sees it. */
export interface StreamSink {
  /** From now on no row will be missed. Windows by time start here. */
  ready(): void;
  /** A source waits for this before it hands on more, so that memory stays flat under overload. */
  take(arrivals: Arrival[]): Promise<void>;
  /** Ends the open window early, if it holds anything. */
  closeWindow(): Promise<void>;
}

export interface StreamSource {
  /** If every row has the same, and they are known beforehand. */
  columns: string[] | null;
  /** Ends when there are no more rows, and promptly once `signal` is aborted. */
  run(sink: StreamSink, signal: AbortSignal): Promise<void>;
  /** `reached` is how far the open window has come. */
  lag?(reached: Offsets): number;
  /**
   * Calls `saveWindow` in one transaction with the offsets that the window reached. Returns false, without
   * calling it, if those messages have passed to another monitor, which will count them.
   */
  checkpoint?(reached: Offsets, saveWindow: () => void): boolean;
}

const KEPT_TEXT_LENGTH = 1000;

export function rejection(place: string, reason: string, text: string): { rejected: RejectedMessage } {
  return { rejected: { place, reason, text: text.slice(0, KEPT_TEXT_LENGTH) } };
}

export function textOf(source: RowSource): string {
  if ('json' in source) return source.json.toString('utf8', 0, 4 * KEPT_TEXT_LENGTH);
  return cellText(Object.fromEntries(source.columns.map((column, index) => [column, source.values[index]])));
}

export function placeOf({ partition, offset }: Envelope): string {
  return `partition ${partition}, offset ${offset}`;
}
