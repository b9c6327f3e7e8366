<script lang="ts">
  import { untrack } from 'svelte';
  import type { RejectedRow } from '../../app/ingest/types.ts';
  import type { DatasetInfo } from '../../app/store/types.ts';
  import DataTable from '../components/data-table.svelte';
  import Pager from '../components/pager.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import { Task } from '../engine/task.svelte.ts';
  import { formatCount } from '../format.ts';

  const PAGE_SIZE = 200;
  const COLUMNS = [
    { title: 'Line', width: 110, numeric: true },
    { title: 'Reason', width: 340 },
    { title: 'Text' },
  ];

  let { dataset }: { dataset: DatasetInfo } = $props();

  const listing = new Task('listRejectedRows');
  let offset = $state(0);

  $effect(() => {
    const request = { data: dataset.name, offset, limit: PAGE_SIZE };
    untrack(() => void listing.run(request));
  });
</script>

<div class="toolbar">
  <p class="muted truncate">
    These rows could not be read, and are not in the data set. Mend the file and open it again to add them.
  </p>
  <Pager bind:offset size={PAGE_SIZE} total={dataset.rejectedRows} />
</div>
<TaskFailure task={listing} subject="Listing the rows" />
{#key listing.result}
  <DataTable label="Rejected rows" columns={COLUMNS} rows={listing.result ?? []}>
    {#snippet cells({ line, reason, text }: RejectedRow)}
      <td class="number">{formatCount(line)}</td>
      <td title={reason}>{reason}</td>
      <td class="muted" title={text}><code>{text}</code></td>
    {/snippet}
  </DataTable>
{/key}
