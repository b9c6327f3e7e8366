<script lang="ts">
  import DatasetField from '../../data/dataset-field.svelte';
  import TopicField from '../../kafka/topic-field.svelte';
  import ConnectionField from './connection-field.svelte';
  import { liveOptions as options } from './live-options.svelte.ts';
</script>

{#if options.source === 'replay'}
  <DatasetField
    label="Data to replay"
    bind:name={() => options.dataset?.name ?? '', (name) => (options.chosenData = name)}
  />
  <label class="field">
    <span>Rows a second</span>
    <input type="number" min="0.5" step="any" placeholder="Full speed" bind:value={options.rate} />
  </label>
{:else}
  {#if options.source === 'kafka'}
    <ConnectionField />
    <TopicField label="Topic" connection={options.connection?.name} required bind:topic={options.topic} />
    <label class="field">
      <span>Start from</span>
      <select bind:value={options.start}>
        <option value="latest">The latest message</option>
        <option value="beginning">The beginning</option>
        <option value="group">Where it left off</option>
      </select>
    </label>
    {#if options.start === 'group'}
      <label class="field">
        <span>Consumer group</span>
        <input bind:value={options.group} required spellcheck="false" />
        <small>A new group starts at the beginning.</small>
      </label>
    {/if}
  {:else}
    <label class="field half">
      <span>Host</span>
      <input bind:value={options.host} required spellcheck="false" />
    </label>
    <label class="field half">
      <span>Port</span>
      <input type="number" min="1" max="65535" required bind:value={options.port} />
    </label>
  {/if}
  <label class="field">
    <span>Column names, for unnamed fields</span>
    <input
      bind:value={options.columns}
      placeholder={options.learns ? 'feature0, feature1, …' : 'As in the training file'}
      title="Separated by commas, as in a header line"
      spellcheck="false"
    />
  </label>
{/if}
