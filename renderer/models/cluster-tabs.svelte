<script lang="ts">
  import type { ClusteringReport } from '../../app/model/summary.ts';
  import Tabs from '../components/tabs.svelte';
  import ClusterReport from '../features/cluster-report.svelte';
  import { modelState } from './model-state.svelte.ts';
  import PlaygroundTab from './playground/playground-tab.svelte';

  let { report }: { report: ClusteringReport } = $props();

  const inspection = $derived(modelState.inspecting.result);
  const tab = $derived(modelState.tab === 'Playground' ? 'Playground' : 'Overview');
</script>

<Tabs names={['Overview', 'Playground']} bind:selected={() => tab, (name) => (modelState.tab = name)} />
<div class="fill">
  {#if tab === 'Overview'}
    <ClusterReport {report} />
  {:else if inspection}
    <PlaygroundTab inputs={inspection.inputs} />
  {/if}
</div>

<style>
  div {
    position: relative;
  }
</style>
