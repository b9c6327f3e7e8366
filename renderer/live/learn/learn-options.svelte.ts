import type { RequestOf } from '../../../app/api.ts';
import type { StreamLearner } from '../../../app/api/learning.ts';
import { recipeState } from '../../recipe/recipe-state.svelte.ts';
import { workspace } from '../../shell/workspace.svelte.ts';
import { parseColumnNames } from '../setup/column-names.ts';
import { liveOptions } from '../setup/live-options.svelte.ts';
import { LEARNERS } from './learners.ts';

/** What the form holds beside its source, for a run that learns. */
class LearnOptions {
  learners = $state<StreamLearner[]>(['naive-bayes', 'sgd', 'passive-aggressive']);
  /** Null until the user chooses. */
  chosenTarget = $state<string | null>(null);
  /** As a header line has them. */
  excluded = $state('');
  /** Null leaves it to the engine. */
  k = $state<number | null>(null);
  chosenResumed = $state('');

  readonly resumable = $derived(workspace.models.filter(({ learner }) => learner in LEARNERS));
  readonly resumed = $derived(this.resumable.find(({ name }) => name === this.chosenResumed));
  /** Null if they are not known before the stream begins. */
  readonly columns = $derived(
    (liveOptions.source === 'replay'
      ? liveOptions.dataset?.columns
      : parseColumnNames(liveOptions.columns)) ?? null,
  );
  /** Failing a choice, that of the Data screen, if the stream has such a column. */
  readonly target = $derived.by(() => {
    const { columns, chosenTarget } = this;
    if (columns === null || chosenTarget === '') return chosenTarget ?? '';
    return [chosenTarget, recipeState.target].find((name) => name !== null && columns.includes(name)) ?? '';
  });
  readonly needsTarget = $derived(this.learners.some((learner) => learner !== 'k-means'));

  toRequest(): RequestOf<'learn'> {
    const { source, kafka, window } = liveOptions.toRequest();
    const stream = { source, window, kafka: source.type === 'kafka' ? kafka : undefined };
    if (this.resumed) return { ...stream, resume: [this.resumed.name] };
    return {
      ...stream,
      learners: [...this.learners],
      target: this.target.trim() || undefined,
      exclude: parseColumnNames(this.excluded),
      k: this.learners.includes('k-means') ? (this.k ?? undefined) : undefined,
    };
  }
}

export const learnOptions = new LearnOptions();
