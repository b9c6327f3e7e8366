<script lang="ts">
  import { untrack } from 'svelte';
  import Icon from '../../components/icon.svelte';
  import { keyboardScroll } from '../../components/keyboard-scroll.ts';
  import TaskFailure from '../../components/task-failure.svelte';
  import { Task } from '../../engine/task.svelte.ts';
  import { formatCount } from '../../format.ts';

  let { run, row, onclose }: { run: number; row: number; onclose: () => void } = $props();

  const reading = new Task('rowValues');

  $effect(() => {
    const request = { run, row };
    untrack(() => void reading.run(request));
  });
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && onclose()} />

<section class="fill" aria-label="Values of the row">
  <div class="toolbar">
    <h2>Row {formatCount(row)}</h2>
    <button class="icon-button push-right" title="Close" aria-label="Close" onclick={onclose}>
      <Icon name="cross" size={14} />
    </button>
  </div>
  <TaskFailure task={reading} subject="Reading the row" />
  <div class="pane small" {@attach keyboardScroll}>
    {#if reading.result}
      <dl>
        {#each reading.result as { column, value }, index (index)}
          <dt class="muted truncate" title={column}>{column}</dt>
          <dd class="figures" class:muted={value === ''}>{value || '–'}</dd>
        {/each}
      </dl>
    {:else if !reading.running && !reading.failure}
      <p class="muted">This row’s values were not kept.</p>
    {/if}
  </div>
</section>

<style>
  section {
    flex: 1.3;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }

  button {
    margin-right: -6px;
  }

  .pane {
    padding-block: 10px;
  }

  dl {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    gap: 4px 12px;
  }

  dd {
    overflow-wrap: anywhere;
  }
</style>
