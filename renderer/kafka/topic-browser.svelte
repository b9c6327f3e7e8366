<script lang="ts">
  import type { TopicSummary } from '../../app/stream/kafka/types.ts';
  import DataTable from '../components/data-table.svelte';
  import EmptyState from '../components/empty-state.svelte';
  import Icon from '../components/icon.svelte';
  import type { TableColumn } from '../components/table-sort.ts';
  import { Refresher } from '../engine/refresher.ts';
  import { countOf, formatCount } from '../format.ts';
  import { kafkaState } from './kafka-state.svelte.ts';
  import { producerState } from './producer-state.svelte.ts';
  import TopicPreview from './topic-preview.svelte';

  const COLUMNS: TableColumn<TopicSummary>[] = [
    { title: 'Topic', sortBy: (topic) => topic.name },
    { title: 'Partitions', width: 110, numeric: true, sortBy: (topic) => topic.partitions },
    { title: 'Messages', width: 140, numeric: true, sortBy: (topic) => topic.messages },
  ];
  const COUNT_EVERY_MS = 2000;

  let { connection }: { connection: string } = $props();

  const topics = $derived(kafkaState.topics);
  const selected = $derived(topics.find(({ name }) => name === kafkaState.topic));

  // Keeps the numbers of messages true while the producer adds to them.
  $effect(() => {
    const { producing, sending } = producerState;
    if (!producing.running || sending?.connection !== connection) return;
    return new Refresher(() => kafkaState.listTopics(), COUNT_EVERY_MS).poll();
  });
</script>

<section class="fill">
  <div class="toolbar">
    <h2>Topics</h2>
    {#if !selected && topics.length > 0}<p class="muted small">Choose one to see its messages</p>{/if}
    <p class="row muted small push-right" role="status">
      <span class="connected"><Icon name="check" size={12} /></span>
      Connected, {countOf(topics.length, 'topic')}
    </p>
  </div>
  {#if topics.length === 0}
    <EmptyState
      icon="kafka"
      title="No topics yet"
      text="Send a data set, and tick the box to create its topic."
    />
  {:else}
    <DataTable
      label="Topics"
      columns={COLUMNS}
      rows={topics}
      {selected}
      onselect={({ name }) => kafkaState.preview(name)}
    >
      {#snippet cells({ name, partitions, messages }: TopicSummary)}
        <td title={name}>{name}</td>
        <td class="number">{formatCount(partitions)}</td>
        <td class="number" class:muted={messages === 0}>{formatCount(messages)}</td>
      {/snippet}
    </DataTable>
  {/if}
</section>
{#if selected}
  {#key selected.name}<TopicPreview {connection} topic={selected.name} />{/key}
{/if}

<style>
  .connected {
    display: flex;
    margin-right: -3px;
    color: var(--accent);
  }
</style>
