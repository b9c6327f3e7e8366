<script lang="ts">
  import type { ClassReport } from '../../app/evaluate/types.ts';
  import DataTable from '../components/data-table.svelte';
  import LongName from '../components/long-name.svelte';
  import Meter from '../components/meter.svelte';
  import type { TableColumn } from '../components/table-sort.ts';
  import { formatCount, formatScore } from '../format.ts';

  const COLUMNS: TableColumn<ClassReport>[] = [
    { title: 'Class', width: 280, sortBy: (report) => report.label },
    { title: 'Rows', width: 110, numeric: true, sortBy: (report) => report.support },
    { title: 'Precision', numeric: true, sortBy: (report) => report.precision },
    { title: 'Recall', numeric: true, sortBy: (report) => report.recall },
    { title: 'F1', numeric: true, sortBy: (report) => report.f1 },
  ];

  let { classes }: { classes: ClassReport[] } = $props();
</script>

{#snippet score(share: number)}
  <td><span class="row"><Meter {share} /><span class="number">{formatScore(share)}</span></span></td>
{/snippet}

<DataTable label="Classes" columns={COLUMNS} rows={classes}>
  {#snippet cells({ label, support, precision, recall, f1 }: ClassReport)}
    <td title={label}><LongName name={label} /></td>
    <td class="number">{formatCount(support)}</td>
    {@render score(precision)}
    {@render score(recall)}
    {@render score(f1)}
  {/snippet}
</DataTable>

<style>
  .row {
    padding-left: 32px;
  }
</style>
