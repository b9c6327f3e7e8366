<!-- Ticks any number of options. They are kept in the order in which they were ticked. -->
<script lang="ts" module>
  export interface PickOption {
    value: string;
    note: string;
  }
</script>

<script lang="ts">
  import { untrack } from 'svelte';

  interface Props {
    label: string;
    options: PickOption[];
    picked: string[];
    /** Whether text that is typed may be picked too. */
    isOpen?: boolean;
  }

  let { label, options, picked = $bindable(), isOpen = false }: Props = $props();

  /** These come first, and stay where they are while the user ticks. */
  const pickedAtFirst = untrack(() => picked);
  let typed = $state('');

  const text = $derived(typed.trim());
  const offered = $derived.by(() => {
    const others = [...picked, ...(isOpen && text ? [text] : [])].filter(
      (value, index, all) =>
        all.indexOf(value) === index && !options.some((option) => option.value === value),
    );
    const rank = ({ value }: PickOption): number => Number(!pickedAtFirst.includes(value));
    return [
      ...others.map((value) => ({ value, note: isOpen ? '' : 'not there' })),
      ...[...options].sort((left, right) => rank(left) - rank(right)),
    ];
  });
  const shown = $derived(offered.filter(({ value }) => value.toLowerCase().includes(text.toLowerCase())));
  const areAllPicked = $derived(shown.every(({ value }) => picked.includes(value)));

  function pick(values: string[], isPicked: boolean): void {
    picked = [...picked.filter((value) => !values.includes(value)), ...(isPicked ? values : [])];
  }

  function pickOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || text === '') return;
    event.preventDefault();
    const match = shown.find(({ value }) => value === text) ?? shown.at(0);
    if (match) pick([match.value], true);
    typed = '';
  }
</script>

<div class="field" role="group" aria-label={label}>
  <span class="row">
    {label}
    {#if picked.length > 0}<span class="push-right figures">{picked.length} ticked</span>{/if}
  </span>
  <div class="box">
    <div class="row search">
      <input
        bind:value={typed}
        aria-label="Find"
        placeholder={isOpen ? 'Find or type a value' : 'Find'}
        spellcheck="false"
        onkeydown={pickOnEnter}
      />
      {#if shown.length > 1}
        <button
          type="button"
          class="muted small"
          onclick={() =>
            pick(
              shown.map(({ value }) => value),
              !areAllPicked,
            )}
        >
          {areAllPicked ? 'None' : 'All'}
        </button>
      {/if}
    </div>
    <div class="options">
      {#each shown as { value, note } (value)}
        <label class="row">
          <input
            type="checkbox"
            aria-label={value}
            bind:checked={() => picked.includes(value), (isPicked) => pick([value], isPicked)}
          />
          <span class="truncate" title={value}>{value}</span>
          <span class="muted small figures push-right note">{note}</span>
        </label>
      {/each}
    </div>
  </div>
</div>

<style>
  .box {
    min-width: 0;
    border: 1px solid var(--line-strong);
    border-radius: 6px;
    background: var(--control);
  }

  .search {
    padding-right: 10px;
    border-bottom: 1px solid var(--line);
  }

  .search input {
    flex: 1;
    min-width: 0;
    border: 0;
    outline-offset: -2px;
  }

  .options {
    height: 164px;
    padding: 4px 0;
    overflow-y: auto;
  }

  label {
    height: 24px;
    padding: 0 10px;
  }

  label:hover {
    background: var(--hover);
  }

  label input,
  .note {
    flex: none;
  }
</style>
