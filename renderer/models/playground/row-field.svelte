<script lang="ts">
  import type { InputField, RowExplanation } from '../../../app/explain/types.ts';

  interface Props {
    field: InputField;
    value: string;
    isEdited: boolean;
    fault: RowExplanation['faults'][number];
    onedit: (value: string) => void;
  }

  const UNREADABLE = {
    number: 'Not a number such as 1234.5, so it counts as missing.',
    date: 'Not a date such as 2024-12-31, so it counts as missing.',
    time: 'Not a time such as 14:30, so it counts as missing.',
    category: '',
  };

  let { field, value, isEdited, fault, onedit }: Props = $props();

  const id = $props.id();
</script>

<div>
  <label for={id} class="truncate" class:muted={!isEdited} title={field.name}>{field.name}</label>
  <input
    {id}
    type="text"
    class:edited={isEdited}
    list="{id}-levels"
    placeholder="missing"
    autocomplete="off"
    spellcheck="false"
    aria-invalid={fault === 'unreadable'}
    aria-describedby="{id}-fault"
    {value}
    oninput={(event) => onedit(event.currentTarget.value)}
  />
  <datalist id="{id}-levels">
    {#each field.suggestions as level, index (index)}<option value={level}></option>{/each}
  </datalist>
  {#if fault === 'unreadable'}
    <small id="{id}-fault" class="danger">{UNREADABLE[field.format]}</small>
  {:else if fault === 'unseen'}
    <small id="{id}-fault" class="muted">Rare or unseen in training.</small>
  {/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    align-items: center;
    gap: 2px 12px;
  }

  input[type] {
    height: 26px;
  }

  input[type].edited {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  small {
    grid-column: 2;
    font-size: 12px;
  }
</style>
