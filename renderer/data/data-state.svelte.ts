import type { RequestOf } from '../../app/api.ts';
import type { DatasetInfo } from '../../app/store/types.ts';
import { Task } from '../engine/task.svelte.ts';
import { workspace } from '../shell/workspace.svelte.ts';

class DataState {
  readonly importing = new Task('importData');
  readonly sampling = new Task('createSample');
  readonly profiling = new Task('profile');
  readonly busy = $derived(this.importing.running || this.sampling.running);

  dataset = $state.raw<DatasetInfo | null>(null);
  columnName = $state('');
  importedName = $state('');

  select(dataset: DatasetInfo): void {
    this.dataset = dataset;
    this.columnName = '';
    this.loadProfile();
  }

  loadProfile(): void {
    this.profiling.reset();
    if (this.dataset) void this.profiling.run({ data: this.dataset.name });
  }

  /** For the selected data set, once it is read again. The old profile shows until the new one is there. */
  async renew(dataset: DatasetInfo): Promise<void> {
    this.dataset = dataset;
    await this.profiling.run({ data: dataset.name });
  }

  async import(request: RequestOf<'importData'>, shownName: string): Promise<DatasetInfo | null> {
    this.importedName = shownName;
    // State is a proxy, which Electron cannot send.
    const dataset = await this.importing.run($state.snapshot(request));
    if (dataset) await workspace.refresh();
    return dataset;
  }
}

export const dataState = new DataState();
