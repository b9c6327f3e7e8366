<script lang="ts">
  import type { PreviewedMessage } from '../../app/api/kafka.ts';
  import DataTable from '../components/data-table.svelte';
  import EmptyState from '../components/empty-state.svelte';
  import Icon from '../components/icon.svelte';
  import MessageText from '../components/message-text.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import { formatClock, formatCount, formatMoment } from '../format.ts';
  import { watchTopic } from '../shell/actions.ts';
  import { kafkaState } from './kafka-state.svelte.ts';

  const COLUMNS = [
    { title: 'Time', width: 92 },
    { title: 'Partition', width: 70, numeric: true },
    { title: 'Offset', width: 96, numeric: true },
    { title: 'Key', width: 116 },
    { title: 'Value' },
  ];

  let { connection, topic }: { connection: string; topic: string } = $props();

  const { previewing } = kafkaState;
  let selected = $state.raw<PreviewedMessage | null>(null);

  const messages = $derived(
    [...(previewing.result ?? [])].sort((a, b) => b.timestamp - a.timestamp || b.offset - a.offset),
  );
</script>

<section class="fill">
  <div class="toolbar">
    <h2>Messages</h2>
    <p class="muted small truncate">The newest in {topic}</p>
    <button class="button compact push-right" onclick={() => watchTopic(connection, topic, 'latest')}>
      Watch this topic <Icon name="next" size={12} />
    </button>
  </div>
  <TaskFailure task={previewing} subject="The preview" onretry={() => kafkaState.preview(topic)} />
  {#if messages.length > 0}
    <DataTable
      label="Messages"
      columns={COLUMNS}
      rows={messages}
      {selected}
      onselect={(message) => (selected = message)}
    >
      {#snippet cells({ timestamp, partition, offset, key, value }: PreviewedMessage)}
        <td class="figures muted" title={formatMoment(timestamp)}>{formatClock(timestamp)}</td>
        <td class="number">{partition}</td>
        <td class="number">{formatCount(offset)}</td>
        <td class="figures" class:muted={key === null} title={key}>{key ?? '–'}</td>
        <td class="muted">
          {#if value === null}<span class="tag">tombstone</span>{:else}<code>{value}</code>{/if}
        </td>
      {/snippet}
    </DataTable>
    {#if selected?.value}<MessageText text={selected.value} />{/if}
  {:else if !previewing.failure}
    <EmptyState icon="kafka" title={previewing.running ? 'Reading the topic' : 'This topic is empty'} />
  {/if}
</section>

<style>
  section {
    flex: 2;
    border-top: 1px solid var(--line);
  }
</style>
