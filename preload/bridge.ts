import type { ClientMessage, EngineMessage } from '../app/api.ts';

export type FileKind = 'data' | 'model';

/** All that the page can ask of the desktop. It is `window.riparian`, and absent in a browser. */
export interface DesktopBridge {
  send(message: ClientMessage): void;
  onMessage(listener: (message: EngineMessage) => void): void;
  /** Null when the user closes the dialog. */
  chooseFile(kind: FileKind): Promise<string | null>;
  /** Empty for a dropped file that is not on the disk. */
  pathOf(file: File): string;
}

export const CHANNELS = {
  toEngine: 'riparian:to-engine',
  fromEngine: 'riparian:from-engine',
  chooseFile: 'riparian:choose-file',
} as const;
