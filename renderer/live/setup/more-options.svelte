<script lang="ts">
  import { untrack } from 'svelte';
  import TopicField from '../../kafka/topic-field.svelte';
  import ConnectionField from './connection-field.svelte';
  import { liveOptions as options } from './live-options.svelte.ts';

  const ALERTS = [
    { name: 'minAccuracy', label: 'Accuracy below (%)', max: 100, step: 'any' },
    { name: 'maxDrift', label: 'Drift above (0 to 1)', max: 1, step: 'any' },
    { name: 'maxLag', label: 'Lag above (messages)', max: undefined, step: 1 },
  ] as const;

  // A choice that is in force is never hidden.
  let open = $state(
    untrack(
      () =>
        Boolean(options.key || options.outputTopic || options.labelsTopic) ||
        Object.values(options.alerts).some(({ isOn, value }) => !isOn || value !== null),
    ),
  );

  const connection = $derived(options.connection?.name);
</script>

<details bind:open oninvalidcapture={({ currentTarget }) => (currentTarget.open = true)}>
  <summary class="muted">More options</summary>
  <div class="fields">
    <label class="field">
      <span>Key column</span>
      <input
        bind:value={options.key}
        placeholder={options.source === 'kafka' ? 'The message’s key' : 'None'}
        spellcheck="false"
      />
    </label>
    <TopicField label="Publish predictions to topic" {connection} bind:topic={options.outputTopic} />
    {#if options.outputTopic}
      <label class="row">
        <input type="checkbox" bind:checked={options.createOutputTopic} />
        Create the topic if it is missing
      </label>
    {/if}
    <TopicField label="Join late labels from topic" {connection} bind:topic={options.labelsTopic} />
    {#if options.usesKafka && options.source !== 'kafka'}<ConnectionField />{/if}
    <div class="field">
      <span>Alert on</span>
      {#each ALERTS as { name, label, max, step } (name)}
        <div class="row">
          <label class="row"><input type="checkbox" bind:checked={options.alerts[name].isOn} />{label}</label>
          <input
            class="push-right threshold"
            type="number"
            min="0"
            {max}
            {step}
            placeholder="Auto"
            aria-label={label}
            disabled={!options.alerts[name].isOn}
            bind:value={options.alerts[name].value}
          />
        </div>
      {/each}
    </div>
  </div>
</details>

<style>
  summary {
    width: fit-content;
    font-weight: 500;
    cursor: pointer;
  }

  .fields {
    margin-top: 12px;
  }

  .threshold {
    width: 80px;
  }
</style>
