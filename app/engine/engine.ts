import { availableParallelism } from 'node:os';
import type { Database } from 'better-sqlite3';
import type { Api, CallOptions, Method, RequestOf, Results } from '../api.ts';
import { fromFailure, throwIfCancelled, toFailure } from '../common/errors.ts';
import { WorkerPool } from '../common/worker-pool.ts';
import type { ReadOptions } from '../ingest/read-options.ts';
import { Workspace } from '../store/workspace.ts';
import { openRunDatabase } from '../stream/runs/run-database.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { commandHandlers } from './command-handlers.ts';
import { dataHandlers } from './data-handlers.ts';
import { explainHandlers } from './explain-handlers.ts';
import { featureHandlers } from './feature-handlers.ts';
import { findingHandlers } from './finding-handlers.ts';
import { exploreHandlers } from './explore-handlers.ts';
import { exportHandlers } from './export-handlers.ts';
import { kafkaHandlers } from './kafka-handlers.ts';
import { leaderboardHandler } from './leaderboard-handler.ts';
import { learningHandler } from './learning-handler.ts';
import { listFolder, locateFile } from './list-folder.ts';
import { LiveCalls, type MonitorControls, type ProducerControls } from './live-calls.ts';
import { monitorHandlers } from './monitor-handlers.ts';
import { recipePreviewHandler } from './recipe-preview-handler.ts';
import { recipeHandlers } from './recipe-handlers.ts';
import { runHandlers } from './run-handlers.ts';
import { scoringHandlers } from './scoring-handlers.ts';
import { trainingHandlers } from './training-handlers.ts';
import { validate } from './validate.ts';
import { workerScript } from './worker-script.ts';
import { workspaceHandlers } from './workspace-handlers.ts';

export interface Engine extends Api {
  /** Cancels the calls that are still running, and waits for them. */
  close(): Promise<void>;
}

const handlers: Handlers = {
  ...dataHandlers,
  ...exploreHandlers,
  ...exportHandlers,
  ...featureHandlers,
  ...findingHandlers,
  ...recipePreviewHandler,
  ...recipeHandlers,
  ...trainingHandlers,
  ...scoringHandlers,
  ...leaderboardHandler,
  ...explainHandlers,
  ...monitorHandlers,
  ...learningHandler,
  ...runHandlers,
  ...kafkaHandlers,
  ...workspaceHandlers,
  ...commandHandlers,
  listFolder,
  locateFile,
};

/** Each thread takes memory of its own, and one file feeds only so many. */
const MOST_DEFAULT_THREADS = 12;

/** An idle thread never frees what its last job left behind, so threads that stay idle this long are stopped. */
const IDLE_THREAD_MS = 15_000;

/** The page asks for these every few seconds, which must not keep idle threads alive. */
const POLLED: Method[] = ['listDatasets', 'listModels', 'listConnections', 'listRuns', 'describeWorkspace'];

export function openEngine(workspaceDirectory: string): Engine {
  const pool = new WorkerPool(workerScript());
  const running = new Map<Promise<unknown>, AbortController>();
  let workspace: Workspace | undefined;
  let runs: Database | undefined;
  const openWorkspace = (): Workspace => (workspace ??= new Workspace(workspaceDirectory));
  const monitors = new LiveCalls<MonitorControls>();
  const producers = new LiveCalls<ProducerControls>();
  const idleTimer = setTimeout(() => running.size === 0 && void pool.close(), IDLE_THREAD_MS).unref();

  async function handle<M extends Method>(
    method: M,
    request: unknown,
    signal: AbortSignal,
    emit: CallContext['emit'],
  ): Promise<Results[M]> {
    throwIfCancelled(signal);
    const valid = validate(method, request);
    return handlers[method](valid, {
      pool,
      threads:
        (valid as { threads?: number }).threads ?? Math.min(availableParallelism(), MOST_DEFAULT_THREADS),
      read: (valid as { read?: ReadOptions }).read ?? {},
      signal,
      emit,
      onProgress: (progress) => emit({ type: 'progress', ...progress }),
      onWarning: (message) => emit({ type: 'warning', message }),
      workspace: openWorkspace,
      hasWorkspace: () => Workspace.existsAt(workspaceDirectory),
      runs: () => (runs ??= openRunDatabase(openWorkspace().directory)),
      monitors,
      producers,
    });
  }

  return {
    async call<M extends Method>(
      method: M,
      request: RequestOf<M>,
      options: CallOptions = {},
    ): Promise<Results[M]> {
      const controller = new AbortController();
      const cancel = (): void => controller.abort();
      if (options.signal?.aborted) cancel();
      options.signal?.addEventListener('abort', cancel);
      const result = handle(method, request, controller.signal, options.onEvent ?? (() => undefined));
      running.set(result, controller);
      try {
        return await result;
      } catch (error) {
        throw fromFailure(toFailure(error));
      } finally {
        running.delete(result);
        if (!POLLED.includes(method)) idleTimer.refresh();
        options.signal?.removeEventListener('abort', cancel);
      }
    },

    async close() {
      for (const controller of running.values()) controller.abort();
      await Promise.allSettled(running.keys());
      clearTimeout(idleTimer);
      await pool.close();
      runs?.close();
      workspace?.close();
    },
  };
}
