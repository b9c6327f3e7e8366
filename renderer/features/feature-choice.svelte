<script lang="ts">
  import { untrack } from 'svelte';
  import type { TrainingReport } from '../../app/model/summary.ts';
  import CommandButton from '../commands/command-button.svelte';
  import Tabs from '../components/tabs.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import TaskProgress from '../components/task-progress.svelte';
  import { countOf } from '../format.ts';
  import { modelState } from '../models/model-state.svelte.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import { featureState, METHODS, type RankingMethod } from './feature-state.svelte.ts';
  import { rankedColumns } from './ranked-columns.ts';
  import RankingTable from './ranking-table.svelte';
  import VarianceChart from './variance-chart.svelte';

  const ADVICE: Record<RankingMethod, string> = {
    Importance:
      'What shuffling a column costs a model like this one, on rows set aside from the training rows. Columns that copy each other share the credit.',
    'Chi-square':
      'How surely each column goes with the target, allowing for its number of levels. It misses what only shows in combination.',
    'Importance on test rows':
      'What shuffling a column costs this model. Choosing by it would flatter the next test score, so choose by one of the other two.',
  };

  let { model, report }: { model: string; report: TrainingReport } = $props();

  const { ranking, retraining } = featureState;
  const task = $derived(featureState.task);
  const ranked = $derived(task.result && rankedColumns(task.result));
  const pca = $derived(ranking.result?.pca);

  let chosen = $derived.by(() => {
    if (!ranked || task === featureState.onTest) return null;
    const telling = ranked.columns.filter(({ counts }, index) => counts || index === 0);
    return telling.map(({ column }) => column);
  });

  // Before drawing, so that another model's ranking never shows.
  $effect.pre(() => {
    void [model, featureState.method];
    untrack(() => featureState.show(model));
  });

  function keepTop(count: number): void {
    chosen = ranked && ranked.columns.slice(0, Math.max(0, count)).map(({ column }) => column);
  }

  async function retrain(columns: string[]): Promise<void> {
    const shown = modelState.path;
    const trained = await retraining.run({ model, columns });
    if (trained === null) return;
    await workspace.refresh();
    if (modelState.path === shown) modelState.select(trained.model.path);
  }
</script>

<TaskProgress task={retraining} title="Retraining" />
<TaskFailure task={retraining} subject="Retraining" />
<div class="split">
  <div class="fill">
    <Tabs names={METHODS} bind:selected={featureState.method} note={ranked?.note} />
    <TaskProgress {task} title="Measuring" />
    <TaskFailure {task} subject="Measuring" onretry={() => featureState.measure()} />
    {#if ranked}<RankingTable {ranked} bind:chosen />{/if}
  </div>
  <aside class="pane side-pane" aria-label="Choice of columns">
    <h2>Choose columns</h2>
    <p class="muted">{ADVICE[featureState.method]}</p>
    {#if ranked && chosen}
      <div class="field-row">
        <label class="field">
          <span>Keep the best, of {ranked.columns.length}</span>
          <input
            type="number"
            min="1"
            max={ranked.columns.length}
            value={chosen.length || ''}
            oninput={({ currentTarget }) => keepTop(Number(currentTarget.value))}
          />
        </label>
        {#if pca}<button class="button" onclick={() => keepTop(pca.components)}>
            PCA's {pca.components}
          </button>{/if}
      </div>
      <button
        class="button primary"
        disabled={chosen.length === 0 || retraining.running}
        title="Trains another {report.learner} model on the same rows. This one stays."
        onclick={() => retrain([...chosen!])}
      >
        Retrain on {countOf(chosen.length, 'column')}
      </button>
      <CommandButton
        disabled={chosen.length === 0}
        job={() => ({
          method: 'retrainOnColumns',
          request: { model: modelState.referenceTo(model), columns: chosen! },
        })}
      />
    {/if}
    {#if pca}
      <h2 class="next">Explained variance</h2>
      <p class="muted">
        90% of it lies in {pca.components} of {countOf(pca.shares.length, 'principal component')}.
      </p>
      <VarianceChart {pca} />
    {/if}
  </aside>
</div>

<style>
  .next {
    margin-top: 12px;
  }
</style>
