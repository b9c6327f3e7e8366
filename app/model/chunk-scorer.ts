import { withRoomFor } from '../common/arrays.ts';
import type { Checkpoint } from '../common/worker-job.ts';
import type { Chunk } from '../ingest/chunk.ts';
import type { RejectedRow } from '../ingest/types.ts';
import type { PredictionVisitor, Scorer } from '../learn/learner.ts';
import { RowEncoder } from '../recipe/row-encoder.ts';
import { openPieceReader, type Piece, type PieceReader, type TableSource } from '../store/split-table.ts';
import { ClueCounter } from './clue-counter.ts';
import { createScorer, type ScoringModel } from './model.ts';
import type { PieceReading } from './reading-faults.ts';
import { countLevels, type LevelCounts, noLevelCounts } from './unseen-values.ts';

export interface TableScoring {
  model: ScoringModel;
  source: TableSource;
  /** Where the recipe's columns are in the table. */
  positions: number[];
}

/** On a worker thread: reads pieces of a table, and scores their chunks. */
export class ChunkScorer {
  private readonly reader: PieceReader;
  private readonly encoder: RowEncoder;
  private readonly scorer: Scorer;
  private readonly checkpoint: Checkpoint;
  private readonly countClues: () => ClueCounter;
  private readonly model: ScoringModel;
  private levels: LevelCounts;
  private codes: Uint16Array = new Uint16Array(0);

  constructor({ model, source, positions }: TableScoring, checkpoint: Checkpoint) {
    this.reader = openPieceReader(source);
    this.encoder = new RowEncoder(model.recipe, positions);
    this.scorer = createScorer(model);
    this.checkpoint = checkpoint;
    this.model = model;
    this.levels = noLevelCounts(model.recipe);
    this.countClues = () => new ClueCounter(model.recipe.inputs, positions);
  }

  /** Hands each chunk of a piece to `use`, which is to score it. */
  read(piece: Piece, use: (chunk: Chunk) => void): PieceReading {
    const reading = { rows: 0, rejected: [] as RejectedRow[] };
    this.encoder.malformed.fill(0);
    this.levels = noLevelCounts(this.model.recipe);
    const counter = this.countClues();
    for (const chunk of this.reader.read(piece)) {
      use(chunk);
      counter.add(chunk);
      reading.rows += chunk.rows;
      reading.rejected = reading.rejected.concat(chunk.rejected);
    }
    return { ...reading, malformed: this.encoder.malformed, clues: counter.clues, levels: this.levels };
  }

  score(chunk: Chunk, visit: PredictionVisitor): void {
    this.codes = withRoomFor(this.codes, chunk.rows * this.encoder.stride);
    this.encoder.encodeChunk(chunk, this.codes);
    countLevels(this.levels, this.codes, chunk.rows, this.encoder.stride);
    this.scorer.score(this.codes, chunk.rows, visit, this.checkpoint);
  }

  close(): void {
    this.reader.close();
  }
}

/** Without the profile and the report, which a worker thread would have to copy for nothing. */
export function forScoring({ recipe, labels, classifier }: ScoringModel): ScoringModel {
  return { recipe, labels, classifier };
}
