<script lang="ts">
  import Notice from '../components/notice.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import { countOf } from '../format.ts';
  import { recipeState } from '../recipe/recipe-state.svelte.ts';
  import { showRecipe } from '../shell/actions.ts';

  const { steps, outcomes, fault, isSampled } = $derived(recipeState);

  const message = $derived.by(() => {
    if (fault !== null) return fault;
    const uses = `Training uses this data set's recipe of ${countOf(steps.length, 'step')}`;
    const last = outcomes.at(steps.length - 1);
    if (!last || isSampled) return `${uses}.`;
    return `${uses}, which leaves ${countOf(last.rows, 'row')} and ${countOf(last.columns.length, 'column')}.`;
  });
</script>

<TaskFailure task={recipeState.loading} subject="Loading the recipe" onretry={() => recipeState.load()} />
{#if steps.length > 0}
  <Notice tone={fault === null ? 'info' : 'error'} {message}>
    <button type="button" class="button compact" onclick={showRecipe}>Edit the recipe</button>
  </Notice>
{/if}
