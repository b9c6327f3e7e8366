<script lang="ts">
  import { onMount } from 'svelte';
  import Icon from '../components/icon.svelte';
  import { STEP_KINDS, type StepName } from './step-kinds.ts';

  const NAMES = Object.keys(STEP_KINDS) as StepName[];
  const GROUPS = [...new Set(NAMES.map((name) => STEP_KINDS[name].group))];

  let { onchoose, onclose }: { onchoose: (name: StepName) => void; onclose: () => void } = $props();

  let dialog: HTMLDialogElement;

  function choose(name: StepName): void {
    dialog.close();
    onchoose(name);
  }

  onMount(() => dialog.showModal());
</script>

<dialog bind:this={dialog} aria-label="Add a step" {onclose}>
  <h2>Add a step</h2>
  <div class="groups">
    {#each GROUPS as group (group)}
      <section aria-label={group}>
        <h3 class="muted small">{group}</h3>
        {#each NAMES.filter((name) => STEP_KINDS[name].group === group) as name (name)}
          {@const { title, hint } = STEP_KINDS[name]}
          <button aria-label={title} onclick={() => choose(name)}>
            {title}
            <span class="muted small">{hint}</span>
          </button>
        {/each}
      </section>
    {/each}
  </div>
  <button class="icon-button" onclick={() => dialog.close()}><Icon name="cross" label="Close" /></button>
</dialog>

<style>
  dialog {
    width: 860px;
    padding: 16px 10px;
  }

  h2,
  h3 {
    padding: 0 10px 4px;
  }

  h2 {
    font-size: 15px;
  }

  h3 {
    font-weight: 500;
  }

  .groups {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 16px 4px;
    margin-top: 8px;
  }

  section button {
    display: grid;
    width: 100%;
    padding: 5px 10px;
    border-radius: 6px;
    font-weight: 500;
    outline-offset: -2px;
  }

  section button:hover {
    background: var(--hover);
  }

  span {
    font-weight: 400;
  }

  .icon-button {
    position: absolute;
    top: 14px;
    right: 14px;
  }
</style>
