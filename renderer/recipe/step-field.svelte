<script lang="ts">
  import PairsField from './pairs-field.svelte';
  import PickList, { type PickOption } from './pick-list.svelte';
  import { type OfferedColumn, suitableFirst } from './step-columns.ts';
  import type { FieldValue, Pair } from './step-draft.ts';
  import type { Field } from './step-kinds.ts';

  interface Props {
    field: Field;
    value: FieldValue;
    columns: OfferedColumn[];
    /** The frequent values of the step's columns. */
    values: PickOption[];
  }

  let { field, value = $bindable(), columns, values }: Props = $props();

  const list = $props.id();
  const label = $derived(field.label);
  const required = $derived(!field.optional);

  const getList = (): string[] => value as string[];
  const set = (changed: FieldValue): void => void (value = changed);

  function tick(options: string[], option: string, isTicked: boolean): void {
    value = options.filter((other) => (other === option ? isTicked : getList().includes(other)));
  }
</script>

<div class:half={field.half}>
  {#if field.type === 'columns'}
    {@const options = suitableFirst(columns, field.suits).map(({ name, kind }) => ({
      value: name,
      note: kind,
    }))}
    <PickList {label} {options} bind:picked={getList, set} />
  {:else if field.type === 'values'}
    <PickList {label} options={values} isOpen bind:picked={getList, set} />
  {:else if field.type === 'pairs'}
    <PairsField {label} {list} bind:pairs={() => value as Pair[], set} />
  {:else if field.type === 'choices'}
    {@const { options } = field}
    <div class="field" role="group" aria-label={label}>
      <span>{label}</span>
      <div class="row choices">
        {#each options as option (option)}
          <label>
            <input
              type="checkbox"
              bind:checked={() => getList().includes(option), (isTicked) => tick(options, option, isTicked)}
            />
            {option}
          </label>
        {/each}
      </div>
    </div>
  {:else}
    <label class="field">
      <span>{label}</span>
      {#if field.type === 'column'}
        <select {required} bind:value>
          <option value="" disabled>Choose a column</option>
          {#each suitableFirst(columns, field.suits) as { name, kind } (name)}
            <option value={name}>{name} ({kind})</option>
          {/each}
        </select>
      {:else if field.type === 'choice'}
        <select bind:value>
          {#each field.options as [option, name] (name)}
            <option value={option}>{name}</option>
          {/each}
        </select>
      {:else if field.type === 'text'}
        <input
          {required}
          list={field.suggests ? list : undefined}
          placeholder={field.placeholder}
          spellcheck="false"
          bind:value
        />
      {:else}
        <input
          {required}
          type="number"
          min={field.min ?? 1}
          max={field.max}
          step={field.type === 'count' ? 1 : 'any'}
          bind:value
        />
      {/if}
    </label>
  {/if}
  <datalist id={list}>
    {#each values as { value } (value)}<option {value}></option>{/each}
  </datalist>
</div>

<style>
  .choices {
    justify-content: space-between;
  }
</style>
