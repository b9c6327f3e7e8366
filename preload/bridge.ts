import type { ClientMessage, EngineMessage } from '../app/api.ts';
import type { DesktopCommand } from './commands.ts';
import type { FileKind, SaveKind } from './file-kinds.ts';
import type { SecretKeeper } from './secrets.ts';

/** All that the page can ask of the desktop. It is `window.riparian`, and absent in a browser. */
export interface DesktopBridge extends SecretKeeper {
  send(message: ClientMessage): void;
  onMessage(listener: (message: EngineMessage) => void): void;
  /** Empty when the user closes the dialog. */
  chooseFiles(kind: FileKind): Promise<string[]>;
  chooseSave(kind: SaveKind, suggestedName: string): Promise<string[]>;
  /** Empty for a dropped file that is not on the disk. */
  pathOf(file: File): string;
  /** Commands wait until this is called. The menu lists `screens` by number. */
  listen(screens: readonly string[], listener: (command: DesktopCommand) => void): void;
  /** The desktop tells what kind they are, and answers with a command. */
  openFiles(paths: string[]): void;
  restartEngines(): void;
  showLogs(): void;
  logBug(bug: { message: string; stack?: string }): void;
}

export const CHANNELS = {
  toEngine: 'riparian:to-engine',
  fromEngine: 'riparian:from-engine',
  chooseFiles: 'riparian:choose-files',
  chooseSave: 'riparian:choose-save',
  keepSecrets: 'riparian:keep-secrets',
  describeSecrets: 'riparian:describe-secrets',
  listen: 'riparian:listen',
  command: 'riparian:command',
  openFiles: 'riparian:open-files',
  restartEngines: 'riparian:restart-engines',
  showLogs: 'riparian:show-logs',
  logBug: 'riparian:log-bug',
} as const;
