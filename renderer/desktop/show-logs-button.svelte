<script lang="ts">
  import { desktop } from '../engine/transport.ts';
</script>

{#if desktop}
  <button type="button" class="button compact" onclick={() => desktop?.showLogs()}>Show logs</button>
{/if}
