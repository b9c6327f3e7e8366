<script lang="ts">
  import Icon from '../components/icon.svelte';
  import Notice from '../components/notice.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import { Task } from '../engine/task.svelte.ts';
  import { fileChooser } from '../files/file-chooser.svelte.ts';
  import { modelState } from '../models/model-state.svelte.ts';
  import ModelRecipeDialog from './model-recipe-dialog.svelte';
  import { chooseRecipe, recipeOpening, takeRecipe } from './open-recipe.ts';
  import { recipeState } from './recipe-state.svelte.ts';

  /** `name` is the data set's. */
  let { name, onadd }: { name: string; onadd: () => void } = $props();

  const writing = new Task('writeRecipe');
  let isChoosingModel = $state(false);

  const { steps, description } = $derived(recipeState.definition);

  async function save(): Promise<void> {
    const out = await fileChooser.chooseSave('recipe', `${name}-recipe.json`);
    if (out) await writing.run({ recipe: recipeState.withTarget, out });
  }
</script>

<div class="toolbar">
  <button class="button compact" onclick={onadd}><Icon name="plus" size={12} /> Add a step</button>
  <button class="button compact" disabled={!recipeState.canUndo} onclick={() => recipeState.undo()}>
    Undo
  </button>
  <button class="button compact" disabled={!recipeState.canRedo} onclick={() => recipeState.redo()}>
    Redo
  </button>
  <button class="button compact" disabled={steps.length === 0} onclick={() => recipeState.setSteps([])}>
    Clear
  </button>
  <p class="muted small truncate" title={description}>{description}</p>
  <button class="button compact push-right" onclick={chooseRecipe}>Open a recipe</button>
  <button
    class="button compact"
    disabled={modelState.choices.length === 0}
    onclick={() => (isChoosingModel = true)}
  >
    Take from a model
  </button>
  <button class="button compact" disabled={steps.length === 0} onclick={save}>Save as a file</button>
</div>
<TaskFailure task={recipeOpening} subject="Opening the recipe" />
<TaskFailure task={writing} subject="Saving the recipe" />
{#if writing.result}
  <Notice tone="info" message="Saved as {writing.result.path}">
    <button class="button compact" onclick={() => writing.reset()}>Dismiss</button>
  </Notice>
{/if}

{#if isChoosingModel}
  <ModelRecipeDialog ontake={takeRecipe} onclose={() => (isChoosingModel = false)} />
{/if}
