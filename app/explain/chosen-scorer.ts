import type { Checkpoint } from '../common/worker-job.ts';
import { readValues } from '../ingest/chunk.ts';
import type { PredictionVisitor, Scorer } from '../learn/learner.ts';
import { labelReader, type Truth } from '../model/label-reader.ts';
import { createScorer, type ScoringModel } from '../model/model.ts';
import { ABSENT } from '../recipe/find-column.ts';
import type { ColumnMatch } from '../recipe/match-columns.ts';
import { RowEncoder } from '../recipe/row-encoder.ts';
import { type ChunkPlace, DatasetFile } from '../store/dataset-file.ts';

/** Some rows of a data set, and the model that is to score them. */
export interface ChosenScoring extends Pick<ColumnMatch, 'positions' | 'target'> {
  model: ScoringModel;
  path: string;
  /** By row, 1 if it is one of them. */
  chosen: Uint8Array;
}

/** On a worker thread: scores the chosen rows of a chunk. Rows are counted from the chunk's first. */
export class ChosenScorer {
  readonly file: DatasetFile;
  private readonly setup: ChosenScoring;
  private readonly encoder: RowEncoder;
  private readonly scorer: Scorer;
  private readonly readLabel: (cell: string) => Truth;
  private readonly checkpoint: Checkpoint;

  constructor(setup: ChosenScoring, checkpoint: Checkpoint) {
    this.setup = setup;
    this.file = new DatasetFile(setup.path);
    this.encoder = new RowEncoder(setup.model.recipe, setup.positions);
    this.scorer = createScorer(setup.model);
    this.readLabel = labelReader(setup.model);
    this.checkpoint = checkpoint;
  }

  truthsIn({ index }: ChunkPlace): (row: number) => Truth {
    if (this.setup.target === ABSENT) return () => null;
    const { dictionary, codes } = this.file.column(this.setup.target, index);
    const truths = readValues(dictionary).map(this.readLabel);
    return (row) => truths[codes[row]];
  }

  score(
    { index, firstRow, rows }: ChunkPlace,
    isWanted: (row: number) => boolean,
    visit: PredictionVisitor,
  ): void {
    const wanted = new Int32Array(rows)
      .map((_, row) => row)
      .filter((row) => this.setup.chosen[firstRow + row] === 1 && isWanted(row));
    if (wanted.length === 0) return;
    const codes = new Uint16Array(wanted.length * this.encoder.stride);
    this.encoder.prepare(this.file.chunk(index))(wanted, codes);
    this.scorer.score(
      codes,
      wanted.length,
      (place, predicted, probabilities) => visit(wanted[place], predicted, probabilities),
      this.checkpoint,
    );
  }
}
