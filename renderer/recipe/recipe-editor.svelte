<script lang="ts">
  import { untrack } from 'svelte';
  import type { Profile } from '../../app/profile/types.ts';
  import type { Step } from '../../app/recipe/definition.ts';
  import type { DatasetInfo } from '../../app/store/types.ts';
  import EmptyState from '../components/empty-state.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import TaskProgress from '../components/task-progress.svelte';
  import Warnings from '../components/warnings.svelte';
  import { describeCoverage } from '../data/wording.ts';
  import PreviewTable from './preview-table.svelte';
  import { recipeState } from './recipe-state.svelte.ts';
  import RecipeToolbar from './recipe-toolbar.svelte';
  import { columnsAfter } from './step-columns.ts';
  import StepDialog from './step-dialog.svelte';
  import type { StepName } from './step-kinds.ts';
  import StepList from './step-list.svelte';
  import StepMenu from './step-menu.svelte';

  interface Props {
    dataset: DatasetInfo;
    profile: Profile;
    /** Empty or null while no column to predict is chosen. */
    target?: string | null;
  }

  let { dataset, profile, target }: Props = $props();

  const { loading, saving, previewing } = recipeState;
  const { steps, outcomes, isLoaded } = $derived(recipeState);

  let isChoosing = $state(false);
  /** A new step has the index after the last. */
  let editing = $state.raw<{ name: StepName; index: number } | null>(null);

  const preview = (): void => void recipeState.preview(dataset, target ?? '');
  const previewAllRows = (): void => void recipeState.preview(dataset, target ?? '', false);

  function put(index: number, step: Step): void {
    recipeState.setSteps([...steps.slice(0, index), step, ...steps.slice(index + 1)]);
  }

  $effect(() => {
    void [dataset, steps, target, isLoaded];
    untrack(preview);
  });
</script>

<TaskFailure task={loading} subject="Loading the recipe" onretry={() => recipeState.load()} />
<TaskFailure task={saving} subject="Keeping the recipe" onretry={() => recipeState.save()} />
{#if isLoaded}
  <RecipeToolbar name={dataset.name} onadd={() => (isChoosing = true)} />
  <div class="split">
    <div class="fill steps">
      {#if steps.length > 0}
        <StepList onedit={(index) => (editing = { name: steps[index].step, index })} />
      {:else}
        <EmptyState
          icon="data"
          title="No steps yet"
          text="Steps prepare the data for training, and travel inside the model. The file itself never changes."
        >
          <button class="button" onclick={() => (isChoosing = true)}>Add the first step</button>
        </EmptyState>
      {/if}
    </div>
    <div class="fill">
      <TaskFailure task={previewing} subject="The preview" onretry={preview} />
      <Warnings messages={previewing.warnings} />
      {#if previewing.result?.sample}
        <div class="toolbar small">
          <p class="truncate figures">
            {describeCoverage(previewing.result.sample)}. Every figure here is of the sample.
          </p>
          <button class="button compact push-right" disabled={previewing.running} onclick={previewAllRows}>
            Run on all rows
          </button>
        </div>
      {/if}
      <div class="fill" aria-busy={previewing.running}>
        {#if previewing.result}<PreviewTable preview={previewing.result} {steps} />{/if}
      </div>
      <TaskProgress task={previewing} title="Previewing" />
    </div>
  </div>
{/if}

{#if isChoosing}
  <StepMenu
    onchoose={(name) => (editing = { name, index: steps.length })}
    onclose={() => (isChoosing = false)}
  />
{/if}
{#if editing}
  {@const { name, index } = editing}
  <StepDialog
    {name}
    original={steps.at(index)}
    columns={columnsAfter(outcomes.slice(0, index).at(-1), profile, previewing.result)}
    onsave={(step) => put(index, step)}
    onclose={() => (editing = null)}
  />
{/if}

<style>
  .steps {
    flex: none;
    width: 380px;
  }

  [aria-busy='true'] {
    opacity: 0.5;
    transition: opacity 0.1s 0.2s;
  }
</style>
