<script lang="ts">
  import { kafkaState } from './kafka-state.svelte.ts';

  interface Props {
    label: string;
    /** Its topics are suggested, once it has been tested. */
    connection: string | undefined;
    required?: boolean;
    topic: string;
  }

  let { label, connection, required = false, topic = $bindable() }: Props = $props();

  const list = $props.id();
  const known = $derived(connection === kafkaState.connection?.name ? kafkaState.topics : []);
</script>

<label class="field">
  <span>{label}</span>
  <input
    bind:value={topic}
    {list}
    {required}
    placeholder={required ? '' : 'None'}
    pattern="\s*[\w.\-]+\s*"
    title="Letters, digits, dots, dashes and underscores"
    autocomplete="off"
    spellcheck="false"
  />
</label>
<datalist id={list}>
  {#each known as { name } (name)}<option value={name}></option>{/each}
</datalist>
