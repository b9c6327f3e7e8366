import type { Command } from 'commander';
import type { Api, Method, RequestOf, Results } from '../app/api.ts';
import { toFailure } from '../app/common/errors.ts';
import { defaultWorkspaceDirectory } from '../app/store/location.ts';
import type { WindowEvent } from '../app/stream/types.ts';
import { Terminal } from './output/terminal.ts';

const FAILED = 1;
/** Work that has not stopped by then is dropped. The workspace is as safe as after a kill. */
const CANCEL_DEADLINE_MS = 3000;

interface Stopping {
  runsUntilStopped?: boolean;
  cancelDeadlineMs?: number;
}

/** What a command works with. */
export interface CommandContext {
  api: Api;
  terminal: Terminal;
  wantsJson: boolean;
  /** Aborted by SIGINT, by SIGTERM, and when nobody reads the output any more. */
  signal: AbortSignal;
  /** Calls the engine, showing its progress and warnings. */
  call<M extends Method>(
    method: M,
    request: RequestOf<M>,
    onWindow?: (event: WindowEvent) => void,
  ): Promise<Results[M]>;
  /** Prints a result as JSON or in words, whichever was asked for. */
  show<Result>(result: Result, describe: (result: Result) => string): void;
}

function createContext(
  api: Api,
  terminal: Terminal,
  wantsJson: boolean,
  signal: AbortSignal,
): CommandContext {
  return {
    api,
    terminal,
    wantsJson,
    signal,
    call: (method, request, onWindow) =>
      api.call(method, request, {
        signal,
        onEvent(event) {
          if (event.type === 'progress') terminal.showProgress(event);
          else if (event.type === 'warning') terminal.warn(event.message);
          else if (event.type === 'status') terminal.note(event.message);
          else if (event.type === 'window') onWindow?.(event);
        },
      }),
    show: (result, describe) => terminal.write(`${wantsJson ? JSON.stringify(result) : describe(result)}\n`),
  };
}

/** Opens the engine, runs a command's work until it ends or is cancelled, and sets the exit status. */
export async function runCommand(
  command: Command,
  work: (context: CommandContext) => Promise<void>,
  { runsUntilStopped = false, cancelDeadlineMs = CANCEL_DEADLINE_MS }: Stopping = {},
): Promise<void> {
  const { workspace, json = false } = command.optsWithGlobals<{ workspace?: string; json?: boolean }>();
  const terminal = new Terminal(process.stdout, process.stderr);
  const controller = new AbortController();
  let isStopNormal = runsUntilStopped;

  function report(error: unknown): void {
    const { kind, message, stack } = toFailure(error);
    if (kind === 'cancelled' && isStopNormal) return;
    terminal.note(kind === 'bug' ? `This is a bug in Riparian.\n${stack ?? message}` : message);
    process.exitCode = FAILED;
  }

  // A second signal forces nothing: one Ctrl-C arrives twice when the entry script passes it on.
  function cancel(): void {
    controller.abort();
    setTimeout(() => {
      report(controller.signal.reason);
      process.exit();
    }, cancelDeadlineMs).unref();
  }

  process.on('SIGINT', cancel).on('SIGTERM', cancel);
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') report(error);
    isStopNormal = true;
    cancel();
  });

  try {
    // Loaded late, so that help and wrong calls answer at once.
    const { openEngine } = await import('../app/engine/engine.ts');
    const engine = openEngine(workspace ?? defaultWorkspaceDirectory());
    try {
      await work(createContext(engine, terminal, json, controller.signal));
    } finally {
      terminal.clearProgress();
      await engine.close();
    }
  } catch (error) {
    report(error);
  }
}
