<script lang="ts">
  import type { Results } from '../../app/api.ts';
  import type { ColumnDecision } from '../../app/recipe/plan-types.ts';
  import DataTable from '../components/data-table.svelte';
  import Notice from '../components/notice.svelte';
  import Stats from '../components/stats.svelte';
  import type { TableColumn } from '../components/table-sort.ts';
  import Warnings from '../components/warnings.svelte';
  import { countOf, formatBytes, formatCount } from '../format.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import { trainState } from './train-state.svelte.ts';

  const COLUMNS: TableColumn<ColumnDecision>[] = [
    { title: 'Learn from', width: 220, sortBy: (decision) => decision.column },
    { title: 'Kind', width: 84, sortBy: (decision) => decision.kind },
    { title: 'Reason', sortBy: (decision) => `${decision.used} ${decision.verdict}` },
  ];

  let { plan }: { plan: Results['planTraining'] } = $props();

  const needed = $derived(formatBytes(plan.memory.neededBytes));
  const available = $derived(formatBytes(plan.memory.availableBytes));
  const sample = $derived(plan.memory.suggestedSample);

  // A plan counts only the rows that it holds out.
  const testRows = $derived(
    workspace.datasets.find(({ name }) => name === trainState.test)?.rows ?? plan.testRows,
  );

  const withTarget = <Stat,>(stat: Stat): Stat[] => (trainState.form.findsClusters ? [] : [stat]);
  const stats = $derived([
    ...withTarget({ label: 'Classes', value: formatCount(plan.classes) }),
    {
      label: 'Columns used',
      value: formatCount(plan.columns.filter(({ used }) => used).length),
      note: `of ${formatCount(plan.columns.length)}`,
    },
    { label: 'Training rows', value: formatCount(plan.trainRows) },
    ...withTarget({ label: 'Test rows', value: formatCount(testRows) }),
    ...withTarget({ label: 'Without a label', value: formatCount(plan.unlabelledRows) }),
    { label: 'Memory needed', value: needed },
  ]);
</script>

<Stats dense {stats} />
{#if sample !== null}
  <Notice
    tone="error"
    message="These rows need about {needed} of memory, and {available} is available. A random sample will fit."
  >
    <button type="button" class="button compact" onclick={() => trainState.useSample(sample)}>
      Use a sample of {countOf(sample, 'row')}
    </button>
  </Notice>
{/if}
<Warnings messages={plan.warnings} />
<DataTable label="Columns to learn from" columns={COLUMNS} rows={plan.columns}>
  {#snippet cells(decision: ColumnDecision)}
    {@const { column, kind, verdict, reason } = decision}
    <td title={column} class:muted={!trainState.isUsed(decision)}>
      <label>
        <input
          type="checkbox"
          disabled={verdict === 'dropped-by-recipe'}
          bind:checked={() => trainState.isUsed(decision), (used) => trainState.setUsed(column, used)}
        />
        {column}
      </label>
    </td>
    <td><span class="tag">{kind}</span></td>
    <td title={reason} class="small {verdict === 'leak' || verdict === 'strong' ? 'notable' : 'muted'}">
      {reason}
    </td>
  {/snippet}
</DataTable>

<style>
  input {
    margin-right: 6px;
  }

  .notable {
    color: var(--warning);
  }
</style>
