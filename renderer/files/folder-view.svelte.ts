import { Task } from '../engine/task.svelte.ts';
import { fileChooser } from './file-chooser.svelte.ts';

/** The folder that a folder browser shows, and the path that is typed above it. */
export class FolderView {
  readonly listing = new Task('listFolder');
  typed = $state('');

  /** False if the path is no folder that can be read. */
  async show(path: string | undefined): Promise<boolean> {
    const typedBefore = this.typed;
    const folder = await this.listing.run({ path });
    if (folder === null) return false;
    fileChooser.lastFolder = folder.path;
    if (this.typed === typedBefore) this.typed = folder.path;
    return true;
  }
}
