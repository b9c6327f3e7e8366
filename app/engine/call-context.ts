import type { EngineEvent, Method, Results, ValidRequest } from '../api.ts';
import type { WorkContext } from '../common/worker-pool.ts';
import type { Workspace } from '../store/workspace.ts';

/** What a handler gets beside its request. */
export interface CallContext extends WorkContext {
  /** Opened when first asked for: scoring a file with a model file needs none. */
  workspace(): Workspace;
  emit(event: EngineEvent): void;
}

export type Handlers<M extends Method = Method> = {
  [Name in M]: (request: ValidRequest<Name>, context: CallContext) => Results[Name] | Promise<Results[Name]>;
};
