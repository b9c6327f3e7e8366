<script lang="ts">
  import ChoiceSelect from './choice-select.svelte';
  import { DATE_ORDERS, DECIMAL_MARKS, ENCODINGS, FORMATS, SEPARATORS } from './choices.ts';
  import { formatWords, parseWords } from './column-options.ts';
  import type { ImportDraft } from './import-draft.svelte.ts';
  import LiveInput from './live-input.svelte';

  let { draft }: { draft: ImportDraft } = $props();

  let typesSeparator = $state(false);

  const read = $derived(draft.read);
  const layout = $derived({ ...draft.preview?.layout, ...read });
  const missingWords = $derived(
    read.missingWords ?? [...new Set(draft.columns.flatMap((column) => column.missingWords))],
  );

  function chooseSeparator(delimiter: string): void {
    if (delimiter === 'other') typesSeparator = true;
    else draft.setLayout({ delimiter });
  }

  /** A data set's options can be changed, but not taken back. */
  function detecting(option: 'decimalMark' | 'dateOrder'): (() => void) | undefined {
    return draft.dataset?.read[option] ? undefined : () => draft.set({ [option]: undefined });
  }

  function skip(text: string): void {
    if (/^\d{1,9}$/.test(text)) draft.setLayout({ skipLines: Number(text) });
  }
</script>

<div class="fields">
  {#if !draft.dataset}
    <label class="field">
      <span>Name</span>
      <LiveInput value={draft.name || (draft.preview?.name ?? '')} ontype={(name) => (draft.name = name)} />
    </label>
  {/if}
  <label class="field">
    <span>Format</span>
    <ChoiceSelect
      label="Format"
      choices={FORMATS}
      value={layout.format}
      onchoose={(format) => draft.setLayout({ format })}
    />
  </label>
  <label class="field">
    <span>Encoding</span>
    <ChoiceSelect
      label="Encoding"
      choices={ENCODINGS}
      value={layout.encoding}
      onchoose={(encoding) => draft.setLayout({ encoding })}
    />
  </label>
  {#if layout.format !== 'jsonl'}
    <label class="field half">
      <span>Separator</span>
      {#if typesSeparator}
        <LiveInput
          value={layout.delimiter ?? ''}
          maxlength={1}
          ontype={(delimiter) => delimiter && draft.setLayout({ delimiter })}
          onfocusout={() => (typesSeparator = false)}
          {@attach (input: HTMLInputElement) => input.select()}
        />
      {:else}
        <ChoiceSelect
          label="Separator"
          choices={{ ...SEPARATORS, other: 'Other…' }}
          value={layout.delimiter}
          onchoose={chooseSeparator}
        />
      {/if}
    </label>
    <label class="field half">
      <span>Lines to skip</span>
      <LiveInput type="number" min="0" value={String(layout.skipLines ?? '')} ontype={skip} />
    </label>
    <label class="row">
      <input
        type="checkbox"
        checked={layout.header ?? true}
        onchange={({ currentTarget }) => draft.setLayout({ header: currentTarget.checked })}
      />
      The first row names the columns
    </label>
  {/if}
  <hr />
  <label class="field half">
    <span>Decimal mark</span>
    <ChoiceSelect
      label="Decimal mark"
      choices={DECIMAL_MARKS}
      value={read.decimalMark}
      ondetect={detecting('decimalMark')}
      onchoose={(decimalMark) => draft.set({ decimalMark })}
    />
  </label>
  <label class="field half">
    <span>Dates</span>
    <ChoiceSelect
      label="Dates"
      choices={DATE_ORDERS}
      value={read.dateOrder}
      ondetect={detecting('dateOrder')}
      onchoose={(dateOrder) => draft.set({ dateOrder })}
    />
  </label>
  <label class="field">
    <span>Words for a missing value</span>
    <LiveInput
      value={formatWords(missingWords)}
      placeholder={read.missingWords ? 'Only empty cells' : 'Detect'}
      ontype={(text) => draft.set({ missingWords: parseWords(text) })}
    />
    <small>With commas between. For all columns.</small>
  </label>
  {#if draft.isChanged}
    <div>
      <button type="button" class="button compact" onclick={() => draft.undoChanges()}>
        Undo my changes
      </button>
    </div>
  {/if}
</div>

<style>
  .field > :global(:is(input, select)) {
    width: 100%;
    text-overflow: ellipsis;
  }
</style>
