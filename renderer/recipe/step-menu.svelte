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
          <div class="step">
            <button aria-describedby="hint-{name}" onclick={() => choose(name)}>{title}</button>
            <span id="hint-{name}" class="muted small">{hint}</span>
          </div>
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

  .step {
    position: relative;
    display: grid;
    align-content: start;
    padding: 5px 10px;
    border-radius: 6px;
  }

  .step:hover {
    background: var(--hover);
  }

  .step button {
    font-weight: 500;
    outline: none;
  }

  .step:has(:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }

  /* The hint can be clicked too. */
  .step button::after {
    content: '';
    position: absolute;
    inset: 0;
  }

  .icon-button {
    position: absolute;
    top: 14px;
    right: 14px;
  }
</style>
