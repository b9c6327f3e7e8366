<!-- A list that also shows a value that is none of its choices. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    choices: Record<Value, string>;
    value: string | undefined;
    /** Offers to leave the choice to the engine. */
    ondetect?: () => void;
    onchoose: (value: Value) => void;
  }

  let { label, choices, value, ondetect, onchoose }: Props = $props();
</script>

<select
  aria-label={label}
  value={value ?? ''}
  onchange={({ currentTarget }) =>
    currentTarget.value === '' ? ondetect?.() : onchoose(currentTarget.value as Value)}
>
  {#if ondetect || value === undefined}<option value="">Detect</option>{/if}
  {#each Object.entries<string>(choices) as [choice, name] (choice)}
    <option value={choice}>{name}</option>
  {/each}
  {#if value !== undefined && !Object.hasOwn(choices, value)}<option {value}>{value}</option>{/if}
</select>
