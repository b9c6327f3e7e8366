import { untrack } from 'svelte';
import type { DesktopCommand } from '../../preload/commands.ts';
import { dataState } from '../data/data-state.svelte.ts';
import { desktop } from '../engine/transport.ts';
import { importState } from '../import/import-state.svelte.ts';
import { modelState } from '../models/model-state.svelte.ts';
import { chooseRecipe, openRecipe } from '../recipe/open-recipe.ts';
import {
  browseForData,
  openData,
  openModelFile,
  openSources,
  showModel,
  showRecipe,
} from '../shell/actions.ts';
import { navigation, SCREENS } from '../shell/navigation.svelte.ts';
import { desktopState } from './desktop-state.svelte.ts';

type Command<Type> = Extract<DesktopCommand, { type: Type }>;

/** There is one import at a time, so data that comes during another takes its turn. */
let waitingData = $state.raw<string[][]>([]);

const isImporting = (): boolean => dataState.busy || importState.asking !== null;

/** Says why, if there is no data set for a recipe to go to. */
function turnToRecipe(): boolean {
  if (dataState.dataset !== null && !isImporting()) {
    showRecipe();
    return true;
  }
  desktopState.tell({
    message: 'A recipe belongs to a data set. Import the data first, then open the recipe.',
  });
  return false;
}

function open({ kind, paths }: Command<'open'>): void {
  if (kind === 'data') waitingData = [...waitingData, paths];
  else if (kind === 'model') showModel(paths[0]);
  else if (turnToRecipe()) void openRecipe(paths[0]);
}

function choose({ kind }: Command<'choose'>): void {
  if (kind === 'model') void openModelFile();
  else if (kind === 'recipe') void (turnToRecipe() && chooseRecipe());
  else if (isImporting()) desktopState.tell({ message: 'Open more data when this import has finished.' });
  else void (kind === 'data' ? openData() : browseForData());
}

function exportModel(): void {
  navigation.screen = 'Models';
  if (modelState.path !== '') modelState.dialog = 'export';
}

function obey(command: DesktopCommand): void {
  if (command.type === 'recentFiles') desktopState.recentFiles = command.paths;
  if (command.type === 'notice') desktopState.tell(command.notice);
  if (command.type === 'open') open(command);
  // A dialog of the page holds the menu back, as one of the system would.
  if (document.querySelector('dialog[open]')) return;
  if (command.type === 'choose') choose(command);
  if (command.type === 'exportModel') exportModel();
  if (command.type === 'showScreen') {
    navigation.screen = SCREENS.find((screen) => screen === command.screen) ?? navigation.screen;
  }
}

/** Carries out what the menus and the system ask for, from now on. */
export function obeyDesktop(): void {
  desktop?.listen(SCREENS, obey);
  $effect.root(() => {
    $effect(() => {
      if (waitingData.length === 0 || isImporting()) return;
      const [next, ...rest] = waitingData;
      waitingData = rest;
      untrack(() => void openSources(next));
    });
  });
}
