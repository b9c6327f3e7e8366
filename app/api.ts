/**
 * Everything a front end can ask of the engine. A call has a request, any number of events, and one
 * result or failure. `data` and `model` are paths, URLs or names in the workspace.
 */
import type { z } from 'zod';
import { type CommandResults, commandSchemas } from './api/commands.ts';
import { type DataResults, dataSchemas } from './api/data.ts';
import { type ExploreResults, exploreSchemas } from './api/explore.ts';
import { type ExportResults, exportSchemas } from './api/export.ts';
import { type FeatureResults, featureSchemas } from './api/features.ts';
import { type FindingResults, findingSchemas } from './api/findings.ts';
import { type FolderResults, folderSchemas } from './api/folders.ts';
import { type KafkaResults, kafkaSchemas } from './api/kafka.ts';
import { type LearningResults, learningSchemas } from './api/learning.ts';
import { type ModelResults, modelSchemas } from './api/models.ts';
import { type MonitoringResults, monitoringSchemas } from './api/monitoring.ts';
import { type RecipeResults, recipeSchemas } from './api/recipes.ts';
import { type RunResults, runSchemas } from './api/runs.ts';
import { type TrainingResults, trainingSchemas } from './api/training.ts';
import { type WorkspaceResults, workspaceSchemas } from './api/workspace.ts';
import type { Failure } from './common/errors.ts';
import type { Progress } from './common/progress.ts';
import type { TrialEvent } from './model/trial.ts';
import type { MonitorEvent } from './stream/types.ts';

export const requestSchemas = {
  ...dataSchemas,
  ...exploreSchemas,
  ...exportSchemas,
  ...featureSchemas,
  ...findingSchemas,
  ...recipeSchemas,
  ...trainingSchemas,
  ...modelSchemas,
  ...kafkaSchemas,
  ...monitoringSchemas,
  ...runSchemas,
  ...workspaceSchemas,
  ...commandSchemas,
  ...learningSchemas,
  ...folderSchemas,
};

export interface Results
  extends
    DataResults,
    ExploreResults,
    ExportResults,
    FeatureResults,
    FindingResults,
    RecipeResults,
    KafkaResults,
    MonitoringResults,
    RunResults,
    FolderResults,
    WorkspaceResults,
    CommandResults,
    LearningResults,
    TrainingResults,
    ModelResults {}

export type Method = keyof Results;
/** As a caller writes it, with defaults left out. */
export type RequestOf<M extends Method> = z.input<(typeof requestSchemas)[M]>;
/** As a handler gets it. */
export type ValidRequest<M extends Method> = z.output<(typeof requestSchemas)[M]>;

export type EngineEvent =
  ({ type: 'progress' } & Progress) | { type: 'warning'; message: string } | TrialEvent | MonitorEvent;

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
