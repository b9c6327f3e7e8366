<script lang="ts">
  let { facts }: { facts: [name: string, value: string][] } = $props();
</script>

<dl>
  {#each facts as [name, value] (name)}
    <dt class="muted">{name}</dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: 96px minmax(0, 1fr);
    gap: 4px 12px;
  }

  dd {
    overflow-wrap: anywhere;
  }
</style>
