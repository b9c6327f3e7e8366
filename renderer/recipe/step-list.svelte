<script lang="ts">
  import { tick } from 'svelte';
  import Icon from '../components/icon.svelte';
  import { countOf } from '../format.ts';
  import { recipeState } from './recipe-state.svelte.ts';
  import { describeStep } from './step-draft.ts';
  import { STEP_KINDS } from './step-kinds.ts';

  let { onedit }: { onedit: (index: number) => void } = $props();

  /** The engine names the step, as its card does already. */
  const PLACE = /^Step \d+ of the recipe \([a-z-]+\): /;

  let list: HTMLElement;

  const { steps, outcomes, fault, isSampled } = $derived(recipeState);

  /** The keyboard's place moves with the step. */
  async function move(index: number, by: -1 | 1): Promise<void> {
    const moved = [...steps];
    [moved[index], moved[index + by]] = [moved[index + by], moved[index]];
    recipeState.setSteps(moved);
    await tick();
    const item = list.children[index + by];
    (item.querySelector<HTMLElement>(`[data-by="${by}"]:enabled`) ?? item.querySelector('button'))?.focus();
  }

  let shownSteps = Infinity;
  $effect(() => {
    if (steps.length === shownSteps + 1) list.lastElementChild?.scrollIntoView({ block: 'nearest' });
    shownSteps = steps.length;
  });
</script>

<ol aria-label="Steps" bind:this={list}>
  {#each steps as step, index (index)}
    {@const outcome = outcomes.at(index)}
    {@const hasFailed = fault !== null && index === outcomes.length}
    {@const settings = describeStep(step)}
    <li class:failed={hasFailed}>
      <span class="muted number">{index + 1}</span>
      <div class="row">
        <h2 class="truncate">{STEP_KINDS[step.step].title}</h2>
        <div class="actions push-right">
          <button class="muted small edit" aria-label="Edit step {index + 1}" onclick={() => onedit(index)}>
            Edit
          </button>
          <button class="icon-button" data-by="-1" disabled={index === 0} onclick={() => move(index, -1)}>
            <Icon name="up" size={13} label="Move step {index + 1} up" />
          </button>
          <button
            class="icon-button"
            data-by="1"
            disabled={index === steps.length - 1}
            onclick={() => move(index, 1)}
          >
            <Icon name="down" size={13} label="Move step {index + 1} down" />
          </button>
          <button
            class="icon-button"
            onclick={() => recipeState.setSteps(steps.filter((_, at) => at !== index))}
          >
            <Icon name="cross" size={13} label="Remove step {index + 1}" />
          </button>
        </div>
      </div>
      {#if settings}<p class="small truncate" title={settings}>{settings}</p>{/if}
      {#if outcome}
        <p class="muted small">{outcome.summary}</p>
        <p class="muted small figures">
          {countOf(outcome.rows, 'row')} and {countOf(outcome.columns.length, 'column')} left{isSampled
            ? ' in the sample'
            : ''}
        </p>
      {:else if hasFailed}
        <p class="danger small" role="alert">{fault?.replace(PLACE, '')}</p>
      {:else if fault !== null}
        <p class="muted small">Waits for step {outcomes.length + 1} to be mended.</p>
      {/if}
    </li>
  {/each}
</ol>

<style>
  ol {
    flex: 1;
    padding: 0;
    overflow-y: auto;
  }

  li {
    display: grid;
    grid-template-columns: 18px minmax(0, 1fr);
    align-items: center;
    column-gap: 10px;
    padding: 6px 12px 9px 10px;
    border-bottom: 1px solid var(--line);
  }

  .failed {
    background: var(--danger-soft);
  }

  p {
    grid-column: 2;
    overflow-wrap: anywhere;
  }

  .actions {
    display: flex;
  }

  .edit {
    padding: 0 6px;
  }

  .edit:hover {
    color: var(--text);
  }

  .icon-button:disabled {
    opacity: 0.3;
  }
</style>
