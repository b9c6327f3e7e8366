<script lang="ts">
  import { liveState } from './live-state.svelte.ts';
  import RunScreen from './run/run-screen.svelte';
  import LiveSetup from './setup/live-setup.svelte';
</script>

{#if liveState.shown}
  {#key liveState.shown}<RunScreen run={liveState.shown} />{/key}
{:else}
  <LiveSetup />
{/if}
