import { Task } from '../engine/task.svelte.ts';

const LISTS = ['listDatasets', 'listModels', 'listConnections'] as const;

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

  /** Looks without disturbing what is shown. An engine that does not answer has no news. */
  async isOutOfDate(): Promise<boolean> {
    const latest = await Promise.all(LISTS.map((method) => new Task(method).run({})));
    const listings = [this.datasetListing, this.modelListing, this.connectionListing];
    if (latest.includes(null) || listings.some(({ running }) => running)) return false;
    return JSON.stringify(latest) !== JSON.stringify(listings.map(({ result }) => result));
  }
}

export const workspace = new Workspace();
