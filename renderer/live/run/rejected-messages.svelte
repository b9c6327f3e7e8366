<script lang="ts">
  import type { RejectedMessage } from '../../../app/stream/types.ts';
  import DataTable from '../../components/data-table.svelte';
  import EmptyState from '../../components/empty-state.svelte';
  import MessageText from '../../components/message-text.svelte';
  import TaskFailure from '../../components/task-failure.svelte';
  import { Refresher } from '../../engine/refresher.ts';
  import { Task } from '../../engine/task.svelte.ts';
  import { formatCount } from '../../format.ts';
  import { withoutFlags } from '../../without-flags.ts';

  const COLUMNS = [{ title: 'Place', width: 220 }, { title: 'Reason', width: 380 }, { title: 'Text' }];
  const LIST_REST_MS = 1000;

  let { run, count }: { run: number; count: number } = $props();

  const listing = new Task('listRejectedMessages');
  const refresher = new Refresher(() => listing.run({ run }), LIST_REST_MS);
  /** The list holds still while a message is being read. */
  let held = $state.raw<{ messages: RejectedMessage[]; selected: RejectedMessage } | null>(null);

  const messages = $derived(held?.messages ?? [...(listing.result ?? [])].reverse());
  const wanted = $derived(held ? 0 : count);

  $effect(() => {
    if (wanted > 0) refresher.request();
  });
</script>

<TaskFailure task={listing} subject="Listing the messages" onretry={() => refresher.request()} />
{#if count === 0}
  <EmptyState
    icon="check"
    title="Nothing was rejected"
    text="A message that cannot be read is listed here, and never stops the run."
  />
{:else if listing.result}
  <div class="toolbar">
    <p class="muted truncate">
      These could not be read, and were not scored. Newest first{messages.length < count
        ? `, ${formatCount(messages.length)} of ${formatCount(count)}`
        : ''}.
    </p>
    {#if held}<button class="button compact push-right" onclick={() => (held = null)}>
        Show the latest
      </button>{/if}
  </div>
  <DataTable
    label="Rejected messages"
    columns={COLUMNS}
    rows={messages}
    selected={held?.selected}
    onselect={(selected) => (held = { messages, selected })}
  >
    {#snippet cells({ place, reason, text }: RejectedMessage)}
      <td class="figures" title={place}>{place}</td>
      <td title={withoutFlags(reason)}>{withoutFlags(reason)}</td>
      <td class="muted"><code>{text}</code></td>
    {/snippet}
  </DataTable>
  {#if held?.selected.text}<MessageText text={held.selected.text} />{/if}
{/if}
