import { range } from '../common/arrays.ts';
import { readValues } from '../ingest/chunk.ts';
import { ChunkBuilder } from '../ingest/chunk-builder.ts';
import type { Scorer } from '../learn/learner.ts';
import { labelReader } from '../model/label-reader.ts';
import { createScorer, type Model } from '../model/model.ts';
import { ABSENT } from '../recipe/find-column.ts';
import { RowEncoder } from '../recipe/row-encoder.ts';
import { DriftTracker } from './health/drift.ts';
import { RowReader } from './row-reader.ts';
import type { Scoring } from './scoring.ts';
import { readJson } from './sources/read-message.ts';
import { type Arrival, type Envelope, placeOf, rejection, type RowSource, textOf } from './sources/source.ts';
import { SpellingWatch } from './spelling-watch.ts';
import type { RejectedMessage } from './types.ts';

export interface ScoredRow {
  key: string | null;
  predicted: string;
  /** Its position among the model's labels. */
  predictedClass: number;
  confidence: number;
  actual: string | null;
  source: RowSource;
}

/** What became of an arrival. */
export type Outcome = ({ scored: ScoredRow } | { rejected: RejectedMessage }) & { envelope?: Envelope };

export interface ScoredBatch {
  outcomes: Outcome[];
  /** The features of the rows that were scored, in order. */
  codes: Uint16Array;
}

const NO_ROOM = 'It is larger than 16 MB, which is the limit.';

/** A model with all that belongs to it on a stream, so that it can be swapped whole. */
export class LiveModel implements Scoring {
  readonly name: string;
  readonly model: Model;
  readonly hasTarget: boolean;
  readonly drift: DriftTracker;
  readonly reader: RowReader;
  private readonly builder: ChunkBuilder;
  private readonly encoder: RowEncoder;
  private readonly spelling: SpellingWatch;
  private readonly scorer: Scorer;
  private readonly readTruth: ReturnType<typeof labelReader>;

  constructor(name: string, model: Model, keyColumn: string | undefined) {
    this.name = name;
    this.model = model;
    this.hasTarget = model.recipe.target !== null;
    this.drift = new DriftTracker(model);
    this.reader = new RowReader(model, keyColumn, (key, slot) => this.builder.learnKey(key, slot));
    this.builder = new ChunkBuilder(this.reader.columns.length);
    this.encoder = new RowEncoder(model.recipe, range(model.recipe.inputs.length));
    this.spelling = new SpellingWatch(model.recipe.inputs);
    this.scorer = createScorer(model);
    this.readTruth = labelReader(model);
  }

  readLabel(text: string): string | null {
    const truth = this.readTruth(text);
    return typeof truth === 'number' ? this.model.labels[truth] : truth;
  }

  /** Once for each column: that values have come which contradict the way it is read. */
  takeSpellingWarnings(): string[] {
    return this.spelling.takeWarnings();
  }

  takeWarnings(rows: number): string[] {
    const ofColumns = this.reader.takeWarning(rows);
    return [...(ofColumns ? [ofColumns] : []), ...this.takeSpellingWarnings()];
  }

  /** Scores as many of the arrivals as one chunk holds: the first, at least. */
  score(arrivals: Arrival[]): ScoredBatch {
    const outcomes: Outcome[] = [];
    const rows: ScoredRow[] = [];
    for (const arrival of arrivals) {
      if ('rejected' in arrival) {
        outcomes.push(arrival);
        continue;
      }
      const { envelope } = arrival;
      const fault = this.add(arrival);
      if (fault === NO_ROOM && rows.length > 0) break;
      if (fault === null) {
        const scored = {
          key: envelope?.key ?? null,
          predicted: '',
          predictedClass: 0,
          confidence: 0,
          actual: null,
          source: arrival,
        };
        rows.push(scored);
        outcomes.push({ scored, envelope });
      } else {
        outcomes.push({
          ...rejection(envelope ? placeOf(envelope) : 'a row', fault, textOf(arrival)),
          envelope,
        });
      }
    }
    return { outcomes, codes: this.predict(rows) };
  }

  /** Returns why a row could not be added. Most JSON goes straight to the kernel, and is never parsed here. */
  private add(source: RowSource): string | null {
    const { builder, reader } = this;
    if ('json' in source) {
      if (!builder.hasRoomFor(source.json.length)) return NO_ROOM;
      // The kernel does not tell the number 1.234 from the text "1.234".
      const suitsKernel = reader.hasSeenMostColumns && reader.withDecimalComma.length === 0;
      if (suitsKernel && builder.addJson(source.json, this.model.recipe.inputs.length)) return null;
    }
    const named = 'json' in source ? readJson(source.json) : source;
    const cells = typeof named === 'string' ? named : reader.read(named);
    if (typeof cells === 'string') return cells;
    return builder.addCells(cells) ? null : NO_ROOM;
  }

  /** Fills in the rows from the chunk that holds them. */
  private predict(rows: ScoredRow[]): Uint16Array {
    const { labels, recipe } = this.model;
    const chunk = this.builder.finish();
    const codes = new Uint16Array(chunk.rows * this.encoder.stride);
    this.encoder.encodeChunk(chunk, codes);
    this.spelling.add(chunk);
    const target = chunk.column(recipe.inputs.length);
    const actuals = readValues(target.dictionary).map((text) => this.readLabel(text));
    const keyColumn = this.reader.keySlot === ABSENT ? null : chunk.column(this.reader.keySlot);
    const keys = keyColumn ? readValues(keyColumn.dictionary) : [];

    this.scorer.score(codes, chunk.rows, (index, predicted, probabilities) => {
      const row = rows[index];
      row.predicted = labels[predicted];
      row.predictedClass = predicted;
      row.confidence = probabilities[predicted];
      row.actual = actuals[target.codes[index]];
      if (keyColumn) row.key = keys[keyColumn.codes[index]] || row.key;
    });
    return codes;
  }
}
