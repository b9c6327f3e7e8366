<script lang="ts">
  import type { Profile } from '../../app/profile/types.ts';
  import type { DatasetInfo } from '../../app/store/types.ts';
  import Stats from '../components/stats.svelte';
  import Tabs from '../components/tabs.svelte';
  import FindingsPanel from '../findings/findings-panel.svelte';
  import { findingsState } from '../findings/findings-state.svelte.ts';
  import { formatCount, formatPercent } from '../format.ts';
  import RecipeEditor from '../recipe/recipe-editor.svelte';
  import { recipeState } from '../recipe/recipe-state.svelte.ts';
  import { trainState } from '../train/train-state.svelte.ts';
  import AssociationsTab from './associations/associations-tab.svelte';
  import ColumnsTab from './columns-tab.svelte';
  import { dataState } from './data-state.svelte.ts';
  import MapTab from './map/map-tab.svelte';
  import RejectedRows from './rejected-rows.svelte';
  import RowsTab from './rows/rows-tab.svelte';
  import TargetTab from './target/target-tab.svelte';
  import TimeTab from './time/time-tab.svelte';
  import { type Tab, TABS, viewState } from './view-state.svelte.ts';

  let { dataset, profile }: { dataset: DatasetInfo; profile: Profile } = $props();

  const target = $derived(trainState.target);
  const names = $derived(TABS.filter((name) => name !== 'Rejected rows' || dataset.rejectedRows > 0));
  const tab = $derived(
    viewState.dataset === dataset.name && names.includes(viewState.tab) ? viewState.tab : names[0],
  );

  const stats = $derived([
    { label: 'Rows', value: formatCount(profile.rows) },
    { label: 'Columns', value: formatCount(profile.columns.length) },
    {
      label: 'Duplicate rows',
      value: formatCount(profile.duplicateRows),
      note: profile.duplicateRows > 0 ? formatPercent(profile.duplicateRows / profile.rows) : '',
    },
    { label: 'Candidate keys', value: formatCount(profile.keys.length), note: profile.keys.join(', ') },
    { label: 'Rejected rows', value: formatCount(dataset.rejectedRows) },
  ]);

  function showTab(name: Tab): void {
    viewState.dataset = dataset.name;
    viewState.tab = name;
  }

  function showColumn(name: string): void {
    dataState.columnName = name;
    showTab('Columns');
  }
</script>

<Stats {stats} />
<Tabs
  {names}
  counts={{ Findings: findingsState.countOpen(profile, target) }}
  sizes={{ Recipe: recipeState.steps.length }}
  bind:selected={() => tab, showTab}
/>
<div class="fill tab">
  {#if tab === 'Findings'}
    <FindingsPanel {dataset} {profile} {target} oncolumn={showColumn} />
  {:else if tab === 'Columns'}
    <ColumnsTab {dataset} {profile} />
  {:else if tab === 'Recipe'}
    <RecipeEditor {dataset} {profile} {target} />
  {:else}
    <!-- A new profile means that the data reads differently, so these start afresh. -->
    {#key profile}
      {#if tab === 'Target'}
        {#key target}<TargetTab data={dataset.name} {profile} {target} />{/key}
      {:else if tab === 'Time'}
        <TimeTab data={dataset.name} {profile} />
      {:else if tab === 'Associations'}
        <AssociationsTab data={dataset.name} {target} oncolumn={showColumn} />
      {:else if tab === 'Map'}
        <MapTab data={dataset.name} {profile} {target} />
      {:else if tab === 'Rows'}
        <RowsTab data={dataset.name} {profile} oncolumn={showColumn} />
      {:else}
        <RejectedRows {dataset} />
      {/if}
    {/key}
  {/if}
</div>

<style>
  .tab {
    position: relative;
  }
</style>
