/**
 * An excerpt is some chunks of a data set, read as if they were all of it. Its path is the file's with the
 * number of chunks added, so whatever opens a data set by its path, on any thread, can work on an excerpt.
 */
import { range } from '../common/arrays.ts';

export const excerptPath = (path: string, chunks: number): string => `${path}#${chunks}`;

export function parseDatasetPath(path: string): { file: string; mostChunks: number } {
  const [, file = path, chunks = Infinity] = /^(.*)#(\d+)$/s.exec(path) ?? [];
  return { file, mostChunks: Number(chunks) };
}

/** Evenly spaced, with the first and the last, since odd rows are often at one end. `most` is 2 or more. */
export function spreadChunks<Chunk>(chunks: Chunk[], most: number): Chunk[] {
  if (chunks.length <= most) return chunks;
  return range(most).map((place) => chunks[Math.round((place * (chunks.length - 1)) / (most - 1))]);
}
