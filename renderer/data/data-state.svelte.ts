import type { DatasetInfo } from '../../app/store/types.ts';
import { Task } from '../engine/task.svelte.ts';
import { fileName } from '../format.ts';
import { workspace } from '../shell/workspace.svelte.ts';

class DataState {
  readonly importing = new Task('importData');
  readonly sampling = new Task('createSample');
  readonly profiling = new Task('profile');
  readonly busy = $derived(this.importing.running || this.sampling.running);

  dataset = $state.raw<DatasetInfo | null>(null);
  columnName = $state('');
  importedFile = $state('');

  select(dataset: DatasetInfo): void {
    this.dataset = dataset;
    this.columnName = '';
    this.loadProfile();
  }

  loadProfile(): void {
    this.profiling.reset();
    if (this.dataset) void this.profiling.run({ data: this.dataset.name });
  }

  async importFile(path: string): Promise<DatasetInfo | null> {
    this.importedFile = fileName(path);
    const dataset = await this.importing.run({ data: path });
    if (dataset) await workspace.refresh();
    return dataset;
  }
}

export const dataState = new DataState();
