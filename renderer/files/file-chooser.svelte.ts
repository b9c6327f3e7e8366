import type { FileKind, SaveKind } from '../../preload/file-kinds.ts';
import { desktop } from '../engine/transport.ts';

type Question = { to: 'open'; kind: FileKind } | { to: 'save'; kind: SaveKind; name: string };

/** Asks for files on the engine's machine: in the system's dialog, or else in the folder browser. */
class FileChooser {
  asking = $state.raw<(Question & { finish: (paths: string[]) => void }) | null>(null);
  /** Where the folder browser opens. */
  lastFolder: string | undefined;

  async choose(kind: FileKind): Promise<string | null> {
    return (await this.chooseSeveral(kind)).at(0) ?? null;
  }

  /** Empty when the user closes the dialog. Only data can be several files. */
  chooseSeveral(kind: FileKind): Promise<string[]> {
    return desktop ? desktop.chooseFiles(kind) : this.browse(kind);
  }

  /** Unlike the system's dialog, the folder browser also takes a folder, a pattern or an address. */
  browse(kind: FileKind): Promise<string[]> {
    return this.#ask({ to: 'open', kind });
  }

  /** If a file is there already, the user has agreed to replace it. */
  async chooseSave(kind: SaveKind, suggestedName: string): Promise<string | null> {
    const name = suggestedName.replace(/[\\/:*?"<>|]/g, '-');
    const paths = await (desktop ? desktop.chooseSave(kind, name) : this.#ask({ to: 'save', kind, name }));
    return paths.at(0) ?? null;
  }

  async #ask(question: Question): Promise<string[]> {
    const paths = await new Promise<string[]>((finish) => (this.asking = { ...question, finish }));
    this.asking = null;
    return paths;
  }
}

export const fileChooser = new FileChooser();
