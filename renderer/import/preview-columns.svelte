<script lang="ts">
  import DataTable from '../components/data-table.svelte';
  import ChoiceSelect from './choice-select.svelte';
  import { DATE_ORDERS, DECIMAL_MARKS } from './choices.ts';
  import { formatWords, parseWords } from './column-options.ts';
  import type { ImportDraft } from './import-draft.svelte.ts';
  import LiveInput from './live-input.svelte';

  const COLUMNS = [
    { title: 'Name', width: 230 },
    { title: 'Kind', width: 90 },
    { title: 'Written with', width: 140 },
    { title: 'Words for a missing value' },
  ];

  let { draft }: { draft: ImportDraft } = $props();

  const indexes = $derived([...draft.columns.keys()]);
</script>

<div class="fill">
  <DataTable label="Columns to import" columns={COLUMNS} rows={indexes}>
    {#snippet cells(index: number)}
      {@const { name, kind, dateOrder, decimalMark, missingWords } = draft.columns[index]}
      <td>
        <LiveInput
          aria-label="Name of column {index + 1}"
          value={name}
          ontype={(text) => draft.rename(index, text.trim())}
        />
      </td>
      <td><span class="tag">{kind}</span></td>
      <td>
        {#if kind === 'date'}
          <ChoiceSelect
            label="Dates of {name}"
            choices={DATE_ORDERS}
            value={dateOrder}
            onchoose={(dateOrder) => draft.setSpelling(index, { dateOrder })}
          />
        {:else if kind === 'number' || draft.preview?.rows.some( (row) => /^[-+]?[\d.,]*\d[.,]\d+$/.test(row[index]) )}
          <ChoiceSelect
            label="Decimal mark of {name}"
            choices={DECIMAL_MARKS}
            value={decimalMark}
            onchoose={(decimalMark) => draft.setSpelling(index, { decimalMark })}
          />
        {/if}
      </td>
      <td>
        <LiveInput
          aria-label="Missing words of {name}"
          value={formatWords(missingWords)}
          placeholder="Only empty cells"
          ontype={(text) => draft.setSpelling(index, { missingWords: parseWords(text) })}
        />
      </td>
    {/snippet}
  </DataTable>
</div>

<style>
  td > :global(:is(input, select)) {
    width: 100%;
    height: 24px;
    border-color: var(--line);
    outline-offset: -1px;
    text-overflow: ellipsis;
  }
</style>
