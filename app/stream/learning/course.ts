import { range } from '../../common/arrays.ts';
import type { Chunk } from '../../ingest/chunk.ts';
import { ChunkBuilder } from '../../ingest/chunk-builder.ts';
import type { TrainingSet } from '../../learn/learner.ts';
import type { TrainingProfile } from '../../model/model.ts';
import { createMatrix, type FeatureMatrix, rowsFrom } from '../../recipe/feature-matrix.ts';
import { NOT_FOUND } from '../../recipe/level-index.ts';
import { featureShapes, type Recipe } from '../../recipe/recipe.ts';
import { SpellingWatch } from '../spelling-watch.ts';
import { GrowingLabels } from './growing-labels.ts';
import { GrowingRecipe } from './growing-recipe.ts';
import { Latest } from './latest.ts';
import type { Cells } from './stream-columns.ts';
import { MEASURED_ROWS } from './thresholds.ts';

export interface CourseStart {
  recipe: Recipe;
  labels: string[];
  lateColumns: string[];
  /** Of the rows that a checkpoint has learned from. */
  profile?: TrainingProfile;
}

/** Turns a stream's rows into what all of its learners are taught, through one recipe that grows. */
export class Course {
  readonly growing: GrowingRecipe;
  /** Null if only clusters are learned. */
  readonly labels: GrowingLabels | null;
  readonly profile: TrainingProfile;
  readonly spelling: SpellingWatch;
  /** Where the recipe's inputs are among the stream's columns. */
  readonly positions: number[];
  private readonly targetPosition: number;
  private readonly builder: ChunkBuilder;
  private readonly latest = new Latest<{ codes: Uint16Array; label: number }>();

  constructor({ recipe, labels, lateColumns, profile }: CourseStart, onWarning: (message: string) => void) {
    const { inputs, target, trainingColumns } = recipe;
    this.growing = new GrowingRecipe(recipe, lateColumns, onWarning);
    this.labels = target && new GrowingLabels(labels, target, onWarning);
    this.profile = profile ?? {
      classCounts: [],
      rows: 0,
      featureCounts: featureShapes(recipe).map(() => []),
    };
    this.spelling = new SpellingWatch(inputs);
    this.positions = inputs.map(({ name }) => trainingColumns.indexOf(name));
    this.targetPosition = trainingColumns.findIndex((name) => name === target?.name);
    this.builder = new ChunkBuilder(inputs.length);
  }

  labelOf(cells: Cells): string | null {
    return this.labels?.read(cells[this.targetPosition] ?? '') ?? null;
  }

  /** For scoring: a value that is not a level yet stays unseen. */
  encode(rows: Cells[]): Uint16Array {
    return this.toCodes(rows, (chunk) => this.spelling.add(chunk));
  }

  /** The rows that have a label, once the recipe and the classes have grown by them. Null if none has. */
  teach(rows: Cells[]): TrainingSet | null {
    const classes = rows.map((cells) => this.labels?.classOf(cells[this.targetPosition] ?? '') ?? 0);
    const kept = range(rows.length).filter((row) => classes[row] !== NOT_FOUND);
    if (kept.length === 0) return null;
    const codes = this.toCodes(
      kept.map((row) => rows[row]),
      (chunk) => this.growing.grow(chunk),
    );
    const { stride } = this.growing.encoder;
    const matrix = createMatrix(kept.length, stride);
    matrix.segments.forEach((segment, index) => {
      const start = index * matrix.segments[0].length;
      segment.set(codes.subarray(start, start + segment.length));
    });
    matrix.classes.set(kept.map((row) => classes[row]));
    for (let row = Math.max(0, matrix.rows - MEASURED_ROWS); row < matrix.rows; row++)
      this.latest.add({ codes: codes.slice(row * stride, (row + 1) * stride), label: matrix.classes[row] });
    const batch = this.toTrainingSet(matrix);
    this.addToProfile(batch, codes);
    return batch;
  }

  /** The last rows that were taught. */
  latestRows(): TrainingSet {
    const { rows } = this.latest;
    const matrix = createMatrix(rows.length, this.growing.encoder.stride);
    rows.forEach(({ codes, label }, row) => {
      rowsFrom(matrix, row, 1).set(codes);
      matrix.classes[row] = label;
    });
    return this.toTrainingSet(matrix);
  }

  private toTrainingSet(matrix: FeatureMatrix): TrainingSet {
    const classCounts = new Array<number>(this.labels?.names.length ?? 1).fill(0);
    for (const label of matrix.classes) classCounts[label]++;
    return { matrix, features: featureShapes(this.growing.recipe), classCounts };
  }

  private addToProfile({ matrix, features, classCounts }: TrainingSet, codes: Uint16Array): void {
    const { profile } = this;
    profile.rows += matrix.rows;
    profile.classCounts = classCounts.map((count, label) => count + (profile.classCounts[label] ?? 0));
    profile.featureCounts.forEach((counts, feature) => {
      while (counts.length < features[feature].codes) counts.push(0);
      for (let place = feature; place < codes.length; place += matrix.stride) counts[codes[place]]++;
    });
  }

  private toCodes(rows: Cells[], beforeEncoding: (chunk: Chunk) => void): Uint16Array {
    const { builder, growing, positions } = this;
    const codes = new Uint16Array(rows.length * growing.encoder.stride);
    for (let done = 0; done < rows.length;) {
      const first = done;
      while (done < rows.length && builder.addCells(positions.map((position) => rows[done][position] ?? '')))
        done++;
      const chunk = builder.finish();
      beforeEncoding(chunk);
      growing.encoder.encodeChunk(chunk, codes.subarray(first * growing.encoder.stride));
    }
    return codes;
  }
}
