import type { ClientMessage, EngineMessage } from '../app/api.ts';
import type { SecretKeeper } from './secrets.ts';

export const FILE_KINDS = ['data', 'model', 'pem'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

/** All that the page can ask of the desktop. It is `window.riparian`, and absent in a browser. */
export interface DesktopBridge extends SecretKeeper {
  send(message: ClientMessage): void;
  onMessage(listener: (message: EngineMessage) => void): void;
  /** Null when the user closes the dialog. */
  chooseFile(kind: FileKind): Promise<string | null>;
  chooseCsvToSave(suggestedName: string): Promise<string | null>;
  /** Empty for a dropped file that is not on the disk. */
  pathOf(file: File): string;
}

export const CHANNELS = {
  toEngine: 'riparian:to-engine',
  fromEngine: 'riparian:from-engine',
  chooseFile: 'riparian:choose-file',
  chooseCsvToSave: 'riparian:choose-csv-to-save',
  keepSecrets: 'riparian:keep-secrets',
  describeSecrets: 'riparian:describe-secrets',
} as const;
