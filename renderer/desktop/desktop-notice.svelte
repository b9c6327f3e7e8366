<script lang="ts">
  import Notice from '../components/notice.svelte';
  import { desktop } from '../engine/transport.ts';
  import { loadWorkspace } from '../shell/actions.ts';
  import { desktopState } from './desktop-state.svelte.ts';
  import ShowLogsButton from './show-logs-button.svelte';

  function restart(): void {
    desktopState.halt = null;
    desktop?.restartEngines();
    void loadWorkspace();
  }
</script>

{#if desktopState.halt}
  <Notice tone="error" message={desktopState.halt.message}>
    <ShowLogsButton />
    <button class="button compact" onclick={restart}>Restart it</button>
  </Notice>
{/if}
{#if desktopState.notice}
  <Notice tone="warning" message={desktopState.notice.message}>
    {#if desktopState.notice.cause}<ShowLogsButton />{/if}
    <button class="button compact" onclick={() => (desktopState.notice = null)}>Dismiss</button>
  </Notice>
{/if}
