<!-- How one column is read. A change applies at once, and the profile follows. -->
<script lang="ts">
  import type { Spelling } from '../../app/profile/spelling.ts';
  import type { ColumnProfile } from '../../app/profile/types.ts';
  import type { DatasetInfo } from '../../app/store/types.ts';
  import Icon from '../components/icon.svelte';
  import { formatCompact } from '../format.ts';
  import { reread } from '../import/reread.ts';
  import { dataState } from './data-state.svelte.ts';
  import InlineField from './inline-field.svelte';

  let { dataset, column }: { dataset: DatasetInfo; column: ColumnProfile } = $props();

  let word = $state('');
  let pending = $state.raw<Partial<Spelling> | null>(null);

  const shown = $derived({ ...column, ...pending });
  const rowsOf = (word: string): number =>
    column.missingCounts.find(({ value }) => value === word)?.count ?? 0;
  const words = $derived([...shown.missingWords].sort((left, right) => rowsOf(right) - rowsOf(left)));
  const locked = $derived(pending !== null || dataState.busy);
  const holds = (pattern: RegExp): boolean => column.top.some(({ value }) => pattern.test(value));
  // The wrong choice makes a column look like text, and it must still be possible to change it back.
  const hasDates = $derived(column.dateOrderIsGuess || holds(/^\d\d?[-/.]\d\d?[-/.]\d\d/));
  const hasDecimals = $derived(
    column.decimalMark === ',' ||
      column.decimalMarkIsGuess ||
      (!hasDates && holds(/^\W?[\d ]*[.,][\d.,]+\W?$/)),
  );

  async function apply(change: Partial<Spelling>): Promise<void> {
    if (locked) return;
    const { name } = column;
    // A change of kind must not move the selection to another column.
    dataState.columnName = name;
    pending = change;
    await reread(dataset, { columns: [{ name, ...change }] });
    pending = null;
  }

  function addWord(event: SubmitEvent): void {
    event.preventDefault();
    if (locked) return;
    const added = word.trim();
    word = '';
    if (added !== '' && !column.missingWords.includes(added))
      void apply({ missingWords: [...column.missingWords, added] });
  }
</script>

<form class="row" aria-label="Missing-value words" onsubmit={addWord}>
  {#each words as missing, index (index)}
    <button
      type="button"
      class="tag row"
      class:occurs={rowsOf(missing) > 0}
      aria-label="Count {missing} as a value"
      title="Count {missing} as a value"
      disabled={locked}
      onclick={() => apply({ missingWords: column.missingWords.filter((other) => other !== missing) })}
    >
      <span class="truncate">{missing}</span>
      {#if rowsOf(missing) > 0}<span class="muted figures">{formatCompact(rowsOf(missing))}</span>{/if}
      <Icon name="cross" size={11} />
    </button>
  {/each}
  <input type="text" aria-label="Add a missing-value word" placeholder="Add a word ↵" bind:value={word} />
</form>
{#if hasDates}
  <div class="row">
    <InlineField label="Date order">
      <select disabled={locked} bind:value={() => shown.dateOrder, (dateOrder) => apply({ dateOrder })}>
        <option value="month-first">Month first</option>
        <option value="day-first">Day first</option>
      </select>
    </InlineField>
    {#if column.dateOrderIsGuess}{@render guess({ dateOrder: column.dateOrder })}{/if}
  </div>
{/if}
{#if hasDecimals}
  <div class="row">
    <InlineField label="Decimal mark">
      <select disabled={locked} bind:value={() => shown.decimalMark, (decimalMark) => apply({ decimalMark })}>
        <option value=".">Point (1.5)</option>
        <option value=",">Comma (1,5)</option>
      </select>
    </InlineField>
    {#if column.decimalMarkIsGuess}{@render guess({ decimalMark: column.decimalMark })}{/if}
  </div>
{/if}

{#snippet guess(choice: Partial<Spelling>)}
  <span class="tag warning" title="Every value makes sense both ways.">A guess</span>
  <button class="button compact" disabled={locked} onclick={() => apply(choice)}>Confirm</button>
{/snippet}

<style>
  form {
    flex-wrap: wrap;
    gap: 4px;
  }

  form .tag {
    gap: 3px;
    height: 22px;
    padding-right: 3px;
  }

  .occurs {
    background: var(--accent-soft);
    color: var(--text);
  }

  form .tag:hover:enabled {
    background: var(--line-strong);
  }

  input[type='text'] {
    width: 104px;
    height: 22px;
    padding: 0 6px;
    border-radius: 4px;
    font-size: 11px;
  }
</style>
