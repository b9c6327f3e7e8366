import type { RequestOf } from '../../app/api.ts';
import type { LearnerSettings, SearchSpace, SettingName } from '../../app/learn/settings.ts';
import type { MetricName } from '../../app/model/trial.ts';
import { Task } from '../engine/task.svelte.ts';
import type { LearnerName } from './wording.ts';

/** What is no number goes to the engine as it was typed, and the engine says what is wrong with it. */
function readValues(text: string): (number | string)[] {
  const words = text.split(/[\s,;]+/).filter((word) => word !== '');
  return words.map((word) => (Number.isFinite(Number(word)) ? Number(word) : word));
}

/** The learner, and how its settings are given or searched for. An empty field leaves the choice to the engine. */
export class LearnerForm {
  readonly listing = new Task('listLearners');

  #learner = $state<LearnerName>('forest');
  settings = $state<Partial<Record<SettingName, number | null>>>({});
  budget = $state<number | null>(null);
  metric = $state<MetricName | null>(null);

  wantsTuning = $state(false);
  /** The values to try, as they were typed. */
  values = $state<Partial<Record<SettingName, string>>>({});
  search = $state<'grid' | 'random'>('random');
  trials = $state<number | null>(null);
  folds = $state<number | null>(null);

  readonly space: SearchSpace = $derived(this.listing.result?.[this.#learner] ?? {});
  readonly settingNames = $derived(Object.keys(this.space) as SettingName[]);
  readonly findsClusters = $derived(this.#learner === 'k-means');
  readonly canTune = $derived(this.#learner !== 'auto' && !this.findsClusters);
  readonly tunes = $derived(this.canTune && this.wantsTuning);
  readonly searches = $derived(this.tunes || this.#learner === 'auto');

  get learner(): LearnerName {
    return this.#learner;
  }

  /** A setting of the same name means something else to another learner. */
  set learner(name: LearnerName) {
    this.#learner = name;
    this.settings = {};
    this.values = {};
  }

  /** None where there is no choice, and the setting is left to the learner. */
  usualValues(name: SettingName): number[] {
    const values = this.space[name] ?? [];
    return values.length > 1 ? values : [];
  }

  givenSettings(): LearnerSettings {
    if (this.tunes) return {};
    return Object.fromEntries(this.settingNames.map((name) => [name, this.settings[name] ?? undefined]));
  }

  autoChoices(): Pick<RequestOf<'train'>, 'budget' | 'metric'> {
    return this.#learner === 'auto'
      ? { budget: this.budget ?? undefined, metric: this.metric ?? undefined }
      : {};
  }

  tuningChoices(): Pick<RequestOf<'tune'>, 'grid' | 'search' | 'trials' | 'folds' | 'metric'> {
    const typed = (name: SettingName): (number | string)[] => readValues(this.values[name] ?? '');
    const axes = this.settingNames
      .map((name) => [name, typed(name).length > 0 ? typed(name) : this.usualValues(name)] as const)
      .filter(([, values]) => values.length > 0);
    return {
      grid: this.settingNames.some((name) => typed(name).length > 0) ? Object.fromEntries(axes) : undefined,
      search: this.search,
      trials: this.search === 'random' ? (this.trials ?? undefined) : undefined,
      folds: this.folds ?? undefined,
      metric: this.metric ?? undefined,
    };
  }
}
