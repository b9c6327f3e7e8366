<script lang="ts">
  import type { ColumnProfile, Profile } from '../../app/profile/types.ts';
  import DataTable from '../components/data-table.svelte';
  import Meter from '../components/meter.svelte';
  import type { TableColumn } from '../components/table-sort.ts';
  import { countOf, formatCount, formatPercent } from '../format.ts';

  interface Props {
    profile: Profile;
    selected: ColumnProfile;
    onselect: (column: ColumnProfile) => void;
  }

  const COLUMNS: TableColumn<ColumnProfile>[] = [
    { title: 'Column', sortBy: (column) => column.name },
    { title: 'Kind', width: 84, sortBy: (column) => column.kind },
    { title: 'Missing', width: 136, numeric: true, sortBy: (column) => column.missing },
    { title: 'Distinct', width: 96, numeric: true, sortBy: (column) => column.distinct },
    { title: 'Top value', sortBy: (column) => column.top.at(0)?.value ?? '' },
  ];

  let { profile, selected, onselect }: Props = $props();
</script>

<DataTable label="Data quality" columns={COLUMNS} rows={profile.columns} {selected} {onselect}>
  {#snippet cells({ name, kind, missing, distinct, top }: ColumnProfile)}
    <td title={name}>{name}</td>
    <td><span class="tag">{kind}</span></td>
    <td title={countOf(missing, 'row')}>
      <span class="row">
        <Meter share={missing / profile.rows} />
        <span class="number share" class:muted={missing === 0}>{formatPercent(missing / profile.rows)}</span>
      </span>
    </td>
    <td class="number">{formatCount(distinct)}</td>
    <td class="muted" title={top.at(0)?.value}>{top.at(0)?.value}</td>
  {/snippet}
</DataTable>

<style>
  .share {
    width: 52px;
  }
</style>
