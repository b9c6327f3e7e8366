import type { Database } from 'better-sqlite3';
import type { EngineEvent, Method, Results, ValidRequest } from '../api.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import type { Workspace } from '../store/workspace.ts';
import type { LiveCalls, MonitorControls, ProducerControls } from './live-calls.ts';

/** What a handler gets beside its request. */
export interface CallContext extends WorkContext {
  /** The request's corrections to how its files are read. */
  read: ReadOptions;
  /** Opened when first asked for: scoring a file with a model file needs none. */
  workspace(): Workspace;
  /** Whether there is one yet, for a look that should not create it. */
  hasWorkspace(): boolean;
  /** The workspace's runs, likewise. */
  runs(): Database;
  monitors: LiveCalls<MonitorControls>;
  producers: LiveCalls<ProducerControls>;
  emit(event: EngineEvent): void;
}

export type Handlers<M extends Method = Method> = {
  [Name in M]: (request: ValidRequest<Name>, context: CallContext) => Results[Name] | Promise<Results[Name]>;
};
