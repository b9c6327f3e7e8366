import type { Dialect } from './scanner.ts';

/** Where a zip archive keeps one of its files. */
export interface ZipEntry {
  name: string;
  start: number;
  isDeflated: boolean;
  crc32: number;
  unpackedBytes: number;
}

/** The names and values of columns that the folders above a file hold, outermost first. */
export type Partition = [name: string, value: string][];

/** A file on disk, or one inside a zip archive. */
export interface InputFile {
  path: string;
  /** For messages. */
  name: string;
  /** On disk. */
  bytes: number;
  entry?: ZipEntry;
  partition?: Partition;
}

/** What the last row must add up to, to be a row of totals. */
export interface ColumnSums {
  sums: number[];
  /** Otherwise they are of the first rows only. */
  areComplete: boolean;
}

/** How one file of a table is laid out. */
export interface Part {
  file: InputFile;
  /** As the user gave it. Otherwise it is detected while reading. */
  encoding?: string;
  dialect: Dialect;
  /** Where the rows begin, in bytes of UTF-8 and in lines from 1. */
  bodyOffset: number;
  bodyLine: number;
  /** The fields of a row. */
  width: number;
  /** For each column of the table that the rows hold, its field. */
  fields: number[];
  /** For each further column, the value that the file's partition gives all its rows. */
  constants?: string[];
  /** Rows may have empty fields past `width`. */
  hasTrailingSeparators: boolean;
  /** The header line, by which a repeat of it is known. */
  headerLine: string | null;
  totals: ColumnSums | null;
}

/** How the files of a table are laid out, as their first bytes tell. */
export interface CsvLayout {
  /** Of the first file. */
  path: string;
  /** Trimmed, and made distinct. */
  columns: string[];
  /** For JSON Lines, the key of each column. */
  keys: string[] | null;
  parts: Part[];
  /** Of all the files on disk. */
  bytes: number;
  warnings: string[];
}
