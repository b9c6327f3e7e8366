<script lang="ts">
  import { untrack } from 'svelte';
  import CommandButton from '../commands/command-button.svelte';
  import EmptyState from '../components/empty-state.svelte';
  import ScreenHeader from '../components/screen-header.svelte';
  import Tabs from '../components/tabs.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import TaskProgress from '../components/task-progress.svelte';
  import { dataState } from '../data/data-state.svelte.ts';
  import { labelOf } from '../data/dataset-origin.ts';
  import { recipeState } from '../recipe/recipe-state.svelte.ts';
  import { openData, trainModel, trySample } from '../shell/actions.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import RecipeNotice from './recipe-notice.svelte';
  import SearchResults from './search-results.svelte';
  import { sparkForm } from './spark-form.svelte.ts';
  import SparkTraining from './spark-training.svelte';
  import TrainOptions from './train-options.svelte';
  import { trainState } from './train-state.svelte.ts';
  import TrainingPlan from './training-plan.svelte';

  const { planning, form } = trainState;
  if (form.listing.result === null) void form.listing.run({});
  const dataset = $derived(dataState.dataset);

  const isReady = $derived(!trainState.lacksTarget && recipeState.isLoaded && recipeState.fault === null);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void trainModel();
  }

  // Before drawing, so that a plan for other steps never shows.
  $effect.pre(() => {
    if (dataset === null || !recipeState.isLoaded) return;
    const hasSteps = recipeState.steps.length > 0;
    untrack(() => {
      trainState.followRecipe();
      if (hasSteps) void recipeState.preview(dataset, trainState.target);
    });
  });
</script>

{#snippet onSpark()}
  <button type="button" class="button" onclick={() => sparkForm.show(dataset?.name ?? '', trainState.target)}>
    Train on Spark
  </button>
{/snippet}

{#if sparkForm.isShown}
  <SparkTraining />
{:else if dataset === null}
  <ScreenHeader title="Train">{@render onSpark()}</ScreenHeader>
  <EmptyState
    icon="train"
    title="Nothing to train on yet"
    text="A model learns from a table. Bring one in first."
  >
    <button class="button primary" disabled={dataState.busy} onclick={openData}>Open data</button>
    <button class="button" disabled={dataState.busy} onclick={trySample}>Try the sample</button>
  </EmptyState>
{:else}
  <form class="fill" onsubmit={submit}>
    <ScreenHeader title="Train" detail="Data set: {labelOf(dataset, workspace.datasets)}">
      {@render onSpark()}
      <CommandButton job={() => trainState.job()} disabled={!isReady} />
      <button class="button primary" disabled={!isReady || trainState.training.running}>
        {form.tunes ? 'Start tuning' : 'Start training'}
      </button>
    </ScreenHeader>
    <RecipeNotice />
    <div class="split">
      <TrainOptions {dataset} />
      <div class="fill">
        {#if recipeState.fault === null}
          <TaskFailure task={planning} subject="Planning" onretry={() => trainState.plan()} />
        {/if}
        <TaskFailure
          task={form.listing}
          subject="Listing the learners"
          onretry={() => form.listing.run({})}
        />
        {#if trainState.trialMetric !== null}
          <Tabs
            names={['Columns', 'Trials']}
            sizes={{ Trials: trainState.trials.length }}
            bind:selected={trainState.tab}
          />
        {/if}
        {#if trainState.trialMetric !== null && trainState.tab === 'Trials'}
          <SearchResults metric={trainState.trialMetric} />
        {:else if planning.result}
          <TrainingPlan plan={planning.result} />
        {:else if planning.running}
          <EmptyState
            icon="train"
            title="Weighing the columns"
            text="Looking for identifiers, constants and columns that give the target away."
          />
          <TaskProgress task={planning} title="Planning" />
        {:else if trainState.lacksTarget}
          <EmptyState
            icon="train"
            title="Choose the column to predict"
            text="Riparian then proposes which of the other columns to learn from, and says why."
          />
        {/if}
      </div>
    </div>
  </form>
{/if}
