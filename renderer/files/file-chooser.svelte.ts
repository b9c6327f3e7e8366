import type { FileKind } from '../../preload/bridge.ts';
import { desktop } from '../engine/transport.ts';

/** Asks for a file on the engine's machine: in the system's dialog, or else in the folder browser. */
class FileChooser {
  browsing = $state.raw<{ kind: FileKind; finish: (path: string | null) => void } | null>(null);
  /** Where the folder browser opens. */
  lastFolder: string | undefined;

  async choose(kind: FileKind): Promise<string | null> {
    if (desktop) return desktop.chooseFile(kind);
    const path = await new Promise<string | null>((finish) => (this.browsing = { kind, finish }));
    this.browsing = null;
    return path;
  }
}

export const fileChooser = new FileChooser();
