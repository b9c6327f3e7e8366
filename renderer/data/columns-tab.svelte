<script lang="ts">
  import type { Profile } from '../../app/profile/types.ts';
  import type { DatasetInfo } from '../../app/store/types.ts';
  import ColumnDetail from './column-detail.svelte';
  import { dataState } from './data-state.svelte.ts';
  import QualityTable from './quality-table.svelte';

  let { dataset, profile }: { dataset: DatasetInfo; profile: Profile } = $props();

  // An identifier, which is often first, has nothing to chart.
  const column = $derived(
    profile.columns.find(({ name }) => name === dataState.columnName) ??
      profile.columns.find(({ kind }) => kind !== 'identifier') ??
      profile.columns.at(0),
  );
</script>

{#if column}
  <div class="split">
    <div class="fill">
      <QualityTable {profile} selected={column} onselect={({ name }) => (dataState.columnName = name)} />
    </div>
    <ColumnDetail {dataset} {column} rows={profile.rows} />
  </div>
{/if}
