/** Steps that reach across screens. Their state lives outside the screens, so work outlasts a switch. */
import type { DatasetInfo } from '../../app/store/types.ts';
import { dataState } from '../data/data-state.svelte.ts';
import { viewState } from '../data/view-state.svelte.ts';
import { fileChooser } from '../files/file-chooser.svelte.ts';
import { ImportDraft } from '../import/import-draft.svelte.ts';
import { importState } from '../import/import-state.svelte.ts';
import { kafkaState } from '../kafka/kafka-state.svelte.ts';
import { producerState } from '../kafka/producer-state.svelte.ts';
import { liveOptions, type TopicStart } from '../live/setup/live-options.svelte.ts';
import { liveState } from '../live/live-state.svelte.ts';
import { modelState } from '../models/model-state.svelte.ts';
import { recipeState } from '../recipe/recipe-state.svelte.ts';
import { sparkForm } from '../train/spark-form.svelte.ts';
import { type TrainingJob, trainState } from '../train/train-state.svelte.ts';
import { navigation } from './navigation.svelte.ts';
import { workspace } from './workspace.svelte.ts';

export function selectDataset(dataset: DatasetInfo): void {
  const current = dataState.dataset;
  if (current?.name === dataset.name && current.importedAt === dataset.importedAt) return;
  dataState.select(dataset);
  recipeState.selectDataset(dataset);
  trainState.selectDataset(dataset.name);
}

export async function loadWorkspace(): Promise<void> {
  await workspace.refresh();
  selectFirst();
}

/** Where nothing is selected. */
export function selectFirst(): void {
  const [dataset] = workspace.datasets;
  const [model] = workspace.models;
  if (dataset && dataState.dataset === null) selectDataset(dataset);
  if (model && modelState.path === '') modelState.select(model.path);
}

export function showDataset(dataset: DatasetInfo): void {
  selectDataset(dataset);
  navigation.screen = 'Data';
}

export function showModel(path: string): void {
  modelState.select(path);
  navigation.screen = 'Models';
}

/** Stays on the tab that is open, so that two models are easy to compare. */
export function switchModel(path: string): void {
  if (navigation.screen === 'Models') modelState.select(path, modelState.tab);
  else showModel(path);
}

/** With a name, the preview is passed over. */
export async function importAndShow(draft: ImportDraft, name?: string): Promise<void> {
  const screen = navigation.screen;
  const dataset = await (name === undefined ? importState.review(draft) : importState.import(draft, name));
  if (dataset && navigation.screen === screen) showDataset(dataset);
  else if (dataset && dataState.dataset === null) selectDataset(dataset);
}

export async function openSources(sources: string[]): Promise<void> {
  if (sources.length > 0) await importAndShow(new ImportDraft(sources));
}

export async function openData(): Promise<void> {
  await openSources(await fileChooser.chooseSeveral('data'));
}

export async function browseForData(): Promise<void> {
  await openSources(await fileChooser.browse('data'));
}

/** Imports data for a form, and leaves the screen as it is. */
export async function chooseDataFile(): Promise<DatasetInfo | null> {
  const paths = await fileChooser.chooseSeveral('data');
  return paths.length === 0 ? null : importState.review(new ImportDraft(paths));
}

export async function openModelFile(): Promise<void> {
  const path = await fileChooser.choose('model');
  if (path) showModel(path);
}

export async function browseForModel(): Promise<void> {
  const [path] = await fileChooser.browse('model');
  if (path) showModel(path);
}

export async function trySample(): Promise<void> {
  const sample = await dataState.sampling.run({});
  if (sample === null) return;
  await workspace.refresh();
  showDataset(sample.train);
  trainState.predict(sample.target);
  liveOptions.chosenData = sample.replay.name;
  producerState.chosenData = sample.replay.name;
}

export function showRecipe(): void {
  viewState.dataset = dataState.dataset?.name ?? '';
  viewState.tab = 'Recipe';
  navigation.screen = 'Data';
}

/** On this computer. The Spark form keeps what was typed into it. */
export function showTraining(): void {
  sparkForm.isShown = false;
  navigation.screen = 'Train';
}

export function predictColumn(column: string): void {
  trainState.predict(column);
  showTraining();
}

/** Without a job, as the Train screen's own options say. */
export async function trainModel(job?: TrainingJob): Promise<void> {
  const trained = await trainState.train(job);
  if (trained === null) return;
  await workspace.refresh();
  modelState.select(trained.model.path);
  // The trials of a search stay in sight.
  if (navigation.screen === 'Train' && !trained.trials) navigation.screen = 'Models';
}

export function trainAnother(dataset: DatasetInfo, target: string): void {
  selectDataset(dataset);
  // Choosing it again would undo the user's choice of columns.
  if (trainState.target !== target || trainState.form.findsClusters) trainState.predict(target);
  showTraining();
}

export function scoreLive(modelPath: string): void {
  liveOptions.learns = false;
  liveOptions.chooseModel(modelPath);
  showLiveSetup();
}

export function showConnection(name: string): void {
  kafkaState.select(name);
  navigation.screen = 'Kafka';
}

export function watchTopic(connection: string, topic: string, start: TopicStart): void {
  liveOptions.source = 'kafka';
  liveOptions.chosenConnection = connection;
  liveOptions.topic = topic;
  liveOptions.start = start;
  showLiveSetup();
}

function showLiveSetup(): void {
  liveState.shown = null;
  navigation.screen = 'Live';
}
