<!-- Not a must: later rows may tell the order, and an answer would overrule them. -->
<script lang="ts">
  import type { DateOrder } from '../../app/profile/dates.ts';
  import Notice from '../components/notice.svelte';
  import { twoReadings } from './date-readings.ts';
  import type { ImportDraft } from './import-draft.svelte.ts';

  let { draft }: { draft: ImportDraft } = $props();

  const column = $derived(draft.columns.findIndex(({ dateOrderIsGuess }) => dateOrderIsGuess));
  const readings = $derived(twoReadings(draft.preview?.rows.map((row) => row[column] ?? '') ?? []));
  const question = $derived(
    readings
      ? `does ${readings.text} mean ${readings.dayFirst} or ${readings.monthFirst}?`
      : 'does the day or the month come first?',
  );

  /** The answer is for the whole file, unless some column's order is known without it. */
  function answer(dateOrder: DateOrder): void {
    const dates = draft.columns.filter(({ kind }) => kind === 'date');
    if (dates.every((date) => date.dateOrderIsGuess || date.dateOrder === dateOrder))
      draft.set({ dateOrder });
    else draft.setSpelling(column, { dateOrder });
  }
</script>

{#if column >= 0}
  <Notice tone="warning" message="In “{draft.columns[column].name}”, {question} The first rows do not tell.">
    <button type="button" class="button compact" onclick={() => answer('day-first')}>
      {readings ? `${readings.dayFirst}: day first` : 'Day first'}
    </button>
    <button type="button" class="button compact" onclick={() => answer('month-first')}>
      {readings ? `${readings.monthFirst}: month first` : 'Month first'}
    </button>
  </Notice>
{/if}
