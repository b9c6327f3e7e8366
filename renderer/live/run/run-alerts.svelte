<script lang="ts">
  import Notice from '../../components/notice.svelte';
  import { formatCount } from '../../format.ts';
  import type { LoggedAlert } from './alert-log.svelte.ts';
  import type { RunView } from './run-view.svelte.ts';

  let { run, onshow }: { run: RunView; onshow: (alert: LoggedAlert) => void } = $props();
</script>

{#each run.alerts.shown as alert (alert.kind)}
  {@const hasPassed = alert.window < (run.latest?.index ?? 0)}
  <Notice
    tone={hasPassed ? 'warning' : 'error'}
    message={hasPassed ? `Earlier, in window ${formatCount(alert.window)}: ${alert.message}` : alert.message}
  >
    <button class="button compact" onclick={() => onshow(alert)}>Show</button>
    <button class="button compact" onclick={() => run.alerts.dismiss(alert.kind)}>Dismiss</button>
  </Notice>
{/each}
