import type { ClientMessage, EngineMessage } from '../app/api.ts';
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
}

export const CHANNELS = {
  toEngine: 'riparian:to-engine',
  fromEngine: 'riparian:from-engine',
  chooseFiles: 'riparian:choose-files',
  chooseSave: 'riparian:choose-save',
  keepSecrets: 'riparian:keep-secrets',
  describeSecrets: 'riparian:describe-secrets',
} as const;
