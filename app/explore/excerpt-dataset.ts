import type { ProfiledDataset } from '../recipe/choose-rows.ts';
import type { DatasetFile } from '../store/dataset-file.ts';
import { excerptPath, spreadChunks } from '../store/excerpt.ts';
import { rowsIn } from './pieces.ts';

/** What steps and plans run on when all rows would take too long. The profile's columns stay those of the whole. */
export function excerptDataset(file: DatasetFile, dataset: ProfiledDataset, chunks: number): ProfiledDataset {
  if (chunks >= file.chunks.length) return dataset;
  return {
    path: excerptPath(dataset.path, chunks),
    profile: { ...dataset.profile, rows: rowsIn(spreadChunks(file.chunks, chunks)) },
    sampledFrom: file.rows,
  };
}
