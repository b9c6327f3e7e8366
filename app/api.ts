/**
 * Everything a front end can ask of the engine. A call has a request, any number of events, and one
 * result or failure. `data` is a path or the name of an imported data set; `model` is a path or the
 * name of a model in the workspace.
 */
import { z } from 'zod';
import { type DataResults, dataSchemas } from './api/data.ts';
import { type ExploreResults, exploreSchemas } from './api/explore.ts';
import { count, data, read, text, threads } from './api/fields.ts';
import { type FindingResults, findingSchemas } from './api/findings.ts';
import { recipe, type RecipeResults, recipeSchemas } from './api/recipes.ts';
import { type StreamResults, streamSchemas } from './api/stream.ts';
import type { Failure } from './common/errors.ts';
import type { Progress } from './common/progress.ts';
import type { Metrics } from './evaluate/types.ts';
import type { MemoryEstimate, TrainingReport } from './model/summary.ts';
import type { TrainingPlan } from './recipe/plan-types.ts';
import type { ModelInfo } from './store/types.ts';
import type { MonitorEvent } from './stream/types.ts';

const trainingChoices = {
  data,
  read,
  /** It may be left out if the recipe names one. */
  target: text.optional(),
  recipe: recipe.optional(),
  /** Scored in place of a held-out part of `data`. */
  test: text.optional(),
  exclude: z.array(text).default([]),
  include: z.array(text).default([]),
  only: z.array(text).default([]),
  /** Train on a random sample of so many rows. */
  sample: count.optional(),
  seed: z.int().default(1),
  learner: z.enum(['forest', 'tree']).default('forest'),
  trees: count.max(10_000).optional(),
  maxDepth: count.optional(),
  classWeights: z.enum(['none', 'balanced']).default('none'),
  threads,
};

export const requestSchemas = {
  ...dataSchemas,
  ...exploreSchemas,
  ...findingSchemas,
  ...recipeSchemas,
  planTraining: z.strictObject(trainingChoices),
  train: z.strictObject({ ...trainingChoices, name: text.optional(), out: text.optional() }),
  listModels: z.strictObject({}),
  describeModel: z.strictObject({ model: text, read }),
  evaluate: z.strictObject({ model: text, data, read, threads }),
  predict: z.strictObject({
    model: text,
    data,
    read,
    out: text,
    id: text.optional(),
    probabilities: z.boolean().default(false),
    threads,
  }),
  ...streamSchemas,
  /** For a browser, which cannot open a file dialog on the engine's machine. */
  listFolder: z.strictObject({ path: text.optional() }),
  locateFile: z.strictObject({ folder: text.optional(), name: text }),
};

export type { MemoryEstimate };

export interface FolderListing {
  path: string;
  parent: string | null;
  /** Folders first, then files. */
  entries: { name: string; path: string; isFolder: boolean; bytes: number }[];
}

export interface Results extends DataResults, ExploreResults, FindingResults, RecipeResults, StreamResults {
  planTraining: TrainingPlan & { memory: MemoryEstimate };
  train: TrainingReport & { model: ModelInfo };
  listModels: ModelInfo[];
  describeModel: TrainingReport;
  evaluate: Metrics & { unlabelledRows: number; rejectedRows: number };
  predict: { rows: number; rejectedRows: number; path: string };
  listFolder: FolderListing;
  locateFile: { path: string; exists: boolean };
}

export type Method = keyof Results;
/** As a caller writes it, with defaults left out. */
export type RequestOf<M extends Method> = z.input<(typeof requestSchemas)[M]>;
/** As a handler gets it. */
export type ValidRequest<M extends Method> = z.output<(typeof requestSchemas)[M]>;

export type EngineEvent =
  ({ type: 'progress' } & Progress) | { type: 'warning'; message: string } | MonitorEvent;

export interface CallOptions {
  signal?: AbortSignal;
  onEvent?: (event: EngineEvent) => void;
}

/** The engine itself, or a transport that stands for it. */
export interface Api {
  call<M extends Method>(method: M, request: RequestOf<M>, options?: CallOptions): Promise<Results[M]>;
}

/** What a transport carries to the engine. */
export type ClientMessage =
  { type: 'call'; id: number; method: Method; request: unknown } | { type: 'cancel'; id: number };

/** What a transport carries back. */
export type EngineMessage =
  | { type: 'event'; id: number; event: EngineEvent }
  | { type: 'result'; id: number; result: unknown }
  | { type: 'failure'; id: number; failure: Failure };
