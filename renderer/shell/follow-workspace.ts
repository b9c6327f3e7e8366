/** Keeps the page in step with a workspace that the command line, or the user, changes under it. */
import type { DatasetInfo, ModelInfo } from '../../app/store/types.ts';
import { dataState } from '../data/data-state.svelte.ts';
import { Refresher } from '../engine/refresher.ts';
import { modelState } from '../models/model-state.svelte.ts';
import { selectDataset, selectFirst } from './actions.ts';
import { workspace } from './workspace.svelte.ts';

const LOOK_EVERY_MS = 2000;
const REST_MS = 100;

function followDatasets(datasets: DatasetInfo[]): void {
  const shown = dataState.dataset;
  if (shown === null) return;
  const renamed = datasets.find(
    ({ source, importedAt }) => source === shown.source && importedAt === shown.importedAt,
  );
  const same = renamed ?? datasets.find(({ name }) => name === shown.name);
  if (renamed?.name === shown.name) return;
  if (datasets.length === 0) dataState.dataset = null;
  else selectDataset(same ?? datasets[0]);
}

function followModels(models: ModelInfo[], before: ModelInfo[]): void {
  const [now, earlier] = [models, before].map((list) => list.find(({ path }) => path === modelState.path));
  if (!earlier || now?.dataset === earlier.dataset) return;
  const next = now ?? models.at(0);
  if (next) modelState.select(next.path);
  else modelState.path = '';
}

/** For after a change that the page did not expect. What was renamed stays in view, and what is gone gives way. */
export async function catchUp(): Promise<void> {
  const modelsBefore = workspace.models;
  await workspace.refresh();
  followDatasets(workspace.datasets);
  followModels(workspace.models, modelsBefore);
  selectFirst();
}

/** Looks every few seconds while the page is in sight, and on focus, until the returned function is called. */
export function followWorkspace(): () => void {
  const looking = new Refresher(async () => {
    if (!document.hidden && (await workspace.isOutOfDate()) && !dataState.busy) await catchUp();
  }, REST_MS);
  const look = (): void => looking.request();
  const timer = setInterval(look, LOOK_EVERY_MS);
  addEventListener('focus', look);
  return () => {
    clearInterval(timer);
    removeEventListener('focus', look);
  };
}
