<script lang="ts">
  import type { InputField } from '../../../app/explain/types.ts';
  import QueryStatus from '../../data/query-status.svelte';
  import { Query } from '../../data/query.svelte.ts';
  import { formatCount } from '../../format.ts';
  import HeldOutDialog from '../held-out-dialog.svelte';
  import { modelState } from '../model-state.svelte.ts';
  import RowExplanation from './row-explanation.svelte';
  import RowField from './row-field.svelte';

  /** A pause in typing. */
  const SETTLE_MS = 200;

  let { inputs }: { inputs: InputField[] } = $props();

  let isChoosing = $state(false);
  let settled = $state.raw<string[] | null>(null);
  let label = $state<string>();

  const start = $derived(modelState.startingRow);
  const originals = $derived(start?.inputs ?? inputs.map(({ typical }) => typical));
  const values = $derived(originals.map((original, input) => modelState.edits[input] ?? original));
  const query = new Query('explainRow', () => settled && { model: modelState.path, values: settled, label });

  $effect(() => {
    const typed = values;
    const timer = setTimeout(() => ([settled, label] = [typed, undefined]), SETTLE_MS);
    return () => clearTimeout(timer);
  });
</script>

<div class="split">
  <div class="fill">
    <div class="toolbar">
      <p class="truncate">
        {#if start}
          Row {formatCount(start.row)}
          <span class="muted">
            of {start.dataset}{start.actual === null ? '' : `, actually ${start.actual}`}
          </span>
        {:else}
          Typical values
        {/if}
      </p>
      <span class="push-right"></span>
      {#if values.some((value, input) => value !== originals[input])}
        <button class="button compact" onclick={() => (modelState.edits = {})}>Undo edits</button>
      {:else if start}
        <button class="button compact" onclick={() => (modelState.startingRow = null)}>Typical values</button>
      {/if}
      <button class="button compact" onclick={() => (isChoosing = true)}>Choose a row</button>
    </div>
    <div class="pane">
      {#each inputs as field, input (input)}
        <RowField
          {field}
          value={values[input]}
          isEdited={values[input] !== originals[input]}
          fault={query.result?.faults[input] ?? null}
          onedit={(value) => (modelState.edits[input] = value)}
        />
      {/each}
    </div>
  </div>
  <div class="fill">
    {#if query.result}<RowExplanation
        explanation={query.result}
        onexplain={(other) => (label = other)}
      />{/if}
  </div>
</div>
<QueryStatus {query} title="Predicting" />
{#if isChoosing}<HeldOutDialog onclose={() => (isChoosing = false)} />{/if}

<style>
  .fill:first-child {
    max-width: 720px;
  }

  .pane {
    gap: 4px;
    padding-top: 10px;
  }
</style>
