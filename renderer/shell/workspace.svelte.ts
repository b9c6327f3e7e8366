import { Task } from '../engine/task.svelte.ts';

/** What the workspace holds. */
class Workspace {
  readonly datasetListing = new Task('listDatasets');
  readonly modelListing = new Task('listModels');
  readonly connectionListing = new Task('listConnections');
  readonly datasets = $derived(this.datasetListing.result ?? []);
  readonly models = $derived(this.modelListing.result ?? []);
  readonly connections = $derived(this.connectionListing.result ?? []);
  readonly loaded = $derived(this.datasetListing.result !== null);

  async refresh(): Promise<void> {
    await Promise.all([
      this.datasetListing.run({}),
      this.modelListing.run({}),
      this.connectionListing.run({}),
    ]);
  }
}

export const workspace = new Workspace();
