<script lang="ts">
  import type { Compression, SavedConnection } from '../../app/stream/kafka/types.ts';
  import CommandButton from '../commands/command-button.svelte';
  import DatasetField from '../data/dataset-field.svelte';
  import { producerState as producer } from './producer-state.svelte.ts';
  import TopicField from './topic-field.svelte';

  const COMPRESSIONS: Record<Compression, string> = {
    none: 'None',
    gzip: 'gzip',
    snappy: 'Snappy',
    lz4: 'LZ4',
    zstd: 'zstd',
  };

  let { connection }: { connection: SavedConnection } = $props();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void producer.start(connection);
  }
</script>

<form class="fill side-pane" aria-label="Producer" onsubmit={submit}>
  <div class="toolbar"><h2>Send a data set</h2></div>
  <div class="pane">
    <fieldset class="fields" disabled={producer.producing.running}>
      <DatasetField
        label="Data to send"
        bind:name={() => producer.dataset?.name ?? '', (name) => (producer.chosenData = name)}
      />
      <TopicField label="To topic" connection={connection.name} required bind:topic={producer.topic} />
      <label class="row">
        <input type="checkbox" bind:checked={producer.createTopic} />
        Create the topic if it is missing
      </label>
      {#if producer.createTopic}
        <label class="field">
          <span>Partitions</span>
          <input type="number" min="1" max="1000" placeholder="1" bind:value={producer.partitions} />
        </label>
      {/if}
      <hr />
      <label class="field half">
        <span>Rows a second</span>
        <input type="number" min="0.5" step="any" placeholder="Unlimited" bind:value={producer.rate} />
      </label>
      <label class="field half">
        <span>Compression</span>
        <select bind:value={producer.compression}>
          {#each Object.entries(COMPRESSIONS) as [compression, name] (compression)}
            <option value={compression}>{name}</option>
          {/each}
        </select>
      </label>
      <label class="field">
        <span>Key column</span>
        <select bind:value={() => producer.key, (column) => (producer.chosenKey = column)}>
          <option value="">None</option>
          {#each producer.dataset?.columns ?? [] as column, index (index)}
            <option value={column}>{column}</option>
          {/each}
        </select>
      </label>
      <button class="button" class:primary={producer.topic !== ''}>Start sending</button>
      <CommandButton job={() => ({ method: 'produce', request: producer.toRequest(connection) })} />
      <p class="muted small">Each row becomes one JSON message.</p>
    </fieldset>
  </div>
</form>

<style>
  button {
    margin-top: 4px;
  }
</style>
