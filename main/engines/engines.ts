import { join } from 'node:path';
import { app } from 'electron';
import { type ClientMessage, type EngineMessage, type Method, requestSchemas } from '../../app/api.ts';
import type { DesktopNotice } from '../../preload/commands.ts';
import { EngineHost } from './engine-host.ts';
import type { Log } from '../log.ts';
import { addSecrets } from '../secrets/add-secrets.ts';
import { SecretStore } from '../secrets/secret-store.ts';

export type Call = Extract<ClientMessage, { type: 'call' }>;

export interface EnginesOptions {
  script: string;
  log: Log;
  onCall: (call: Call) => void;
  onMessage: (message: EngineMessage, call: Call) => void;
  onCancelAll: () => void;
  onDeath: (notice: DesktopNotice) => void;
}

/** Live scoring and the producer each have a process, so that no work can stall another or take it down. */
type Role = 'engine' | 'live scoring' | 'producer';

const ROUTES = new Map<Method, Role>([
  ['monitor', 'live scoring'],
  ['learn', 'live scoring'],
  ['swapModel', 'live scoring'],
  ['produce', 'producer'],
  ['pauseProducer', 'producer'],
]);

function describeDeath(role: Role, isRestarted: boolean): DesktopNotice {
  return isRestarted
    ? { cause: 'death', message: `The ${role} process ended and has been restarted. Finished work is safe.` }
    : {
        cause: 'halt',
        message: `The ${role} process keeps ending, and was not restarted. Finished work is safe.`,
      };
}

/** The utility processes of one workspace. */
export class Engines {
  readonly workspace: string;
  readonly secrets: SecretStore;

  readonly #options: EnginesOptions;
  readonly #hosts = new Map<Role, EngineHost>();
  #isStopping = false;

  constructor(workspace: string, options: EnginesOptions) {
    this.workspace = workspace;
    this.secrets = new SecretStore(join(app.getPath('userData'), 'secrets'), workspace);
    this.#options = options;
  }

  receive(message: ClientMessage): void {
    // The page is about to go, and needs no answer.
    if (this.#isStopping) return;
    if (message.type === 'cancel') return this.#hosts.forEach((host) => host.cancel(message.id));
    const { log, onCall, onMessage } = this.#options;
    const host = this.#hostOf(ROUTES.get(message.method) ?? 'engine');
    onCall(message);
    void host.start(message.id, message.method, this.#prepare(host, message), (answer) => {
      if (answer.type === 'failure' && answer.failure.kind === 'bug')
        log.writeBug(message.method, answer.failure);
      onMessage(answer, message);
    });
  }

  cancelAll(): void {
    this.#options.onCancelAll();
    this.#hosts.forEach((host) => host.cancelAll());
  }

  resume(): void {
    this.#hosts.forEach((host) => host.resume());
  }

  async stop(): Promise<void> {
    this.#isStopping = true;
    this.#options.onCancelAll();
    await Promise.all([...this.#hosts.values()].map((host) => host.stop()));
  }

  async #prepare(host: EngineHost, { method, request }: Call): Promise<unknown> {
    if (method === 'deleteConnection')
      await this.secrets.forget(requestSchemas.deleteConnection.parse(request).name);
    // An installed app's current folder is the root, or its own.
    if (method === 'listFolder' && app.isPackaged)
      return { path: requestSchemas.listFolder.parse(request).path ?? app.getPath('home') };
    return addSecrets(request, this.secrets, () => host.ask('listConnections', {}));
  }

  #hostOf(role: Role): EngineHost {
    const { script, log, onDeath } = this.#options;
    const host =
      this.#hosts.get(role) ??
      new EngineHost({
        name: `Riparian ${role}`,
        script,
        args: [this.workspace, log.path],
        onDeath(exitCode, isRestarted) {
          log.write(
            `The ${role} process ended with code ${exitCode}, and was ${isRestarted ? '' : 'not '}restarted`,
          );
          onDeath(describeDeath(role, isRestarted));
        },
      });
    this.#hosts.set(role, host);
    return host;
  }
}
