<script lang="ts">
  import type { Profile } from '../../../app/profile/types.ts';
  import { groupColours, MOST_COLOURS } from '../../charts/group-colours.ts';
  import Swatch from '../../charts/swatch.svelte';
  import EmptyState from '../../components/empty-state.svelte';
  import { countOf, formatPercent } from '../../format.ts';
  import InlineField from '../inline-field.svelte';
  import QueryStatus from '../query-status.svelte';
  import { Query } from '../query.svelte.ts';
  import { describeCoverage, describeGroup } from '../wording.ts';
  import MapCanvas from './map-canvas.svelte';

  const CLUSTER_COUNTS = Array.from({ length: MOST_COLOURS - 1 }, (_, index) => index + 2);

  let { data, profile, target }: { data: string; profile: Profile; target: string } = $props();

  let pair = $state(0);
  /** A column, a number of clusters, or empty for one colour. */
  let colourBy: string | number = $derived(target);

  const mapping = new Query('mapPoints', () => ({ data, pair, colourBy: colourBy || undefined }));
  const map = $derived(mapping.result);
  const columns = $derived(
    profile.columns.filter(
      ({ name, kind, distinct, top }) =>
        name === target || kind === 'category' || (distinct > 1 && distinct === top.length),
    ),
  );

  /** The one group that is shown, which holds for one map only. */
  let alone = $state.raw<{ of: typeof map; group: number } | null>(null);
  const only = $derived(alone && alone.of === map ? alone.group : null);
  const colours = $derived(groupColours(map?.legend ?? []));
  const sizes = $derived(colours.map((_, at) => map?.groups.filter((group) => group === at).length ?? 0));
</script>

{#if map}
  <div class="toolbar">
    <InlineField label="Coordinates">
      <select bind:value={pair}>
        {#each map.pairs as { latitude, longitude }, index (index)}
          <option value={index}>{latitude}, {longitude}</option>
        {/each}
      </select>
    </InlineField>
    <InlineField label="Colour by">
      <select bind:value={colourBy}>
        <option value="">Nothing</option>
        <optgroup label="Clusters">
          {#each CLUSTER_COUNTS as count (count)}<option value={count}>{count} clusters</option>{/each}
        </optgroup>
        <optgroup label="Columns">
          {#each columns as { name }, index (index)}<option value={name}>{name}</option>{/each}
        </optgroup>
      </select>
    </InlineField>
    <p class="muted small truncate push-right">{describeCoverage(map)}</p>
  </div>
{/if}
<QueryStatus query={mapping} title="Drawing the map" />
{#if map?.bounds}
  <div class="split">
    {#key JSON.stringify(map.bounds)}
      <MapCanvas
        {map}
        bounds={map.bounds}
        colours={colours.map((colour, at) => (only === null || only === at ? colour : null))}
      />
    {/key}
    <div class="pane legend">
      <div role="group" aria-label="Legend">
        {#each map.legend as group, at (at)}
          {#if sizes[at] > 0}
            <button
              class="row"
              title="{describeGroup(group)}: show it alone"
              aria-pressed={only === at}
              onclick={() => (alone = only === at ? null : { of: map, group: at })}
            >
              <Swatch colour={colours[at]} />
              <span class="truncate">{describeGroup(group)}</span>
              <span class="muted number push-right">{formatPercent(sizes[at] / map.groups.length)}</span>
            </button>
          {/if}
        {/each}
      </div>
      {#if map.strays > 0}
        <p class="muted small">Far from the rest: {countOf(map.strays, 'point')}. Zoom out to see them.</p>
      {/if}
      {#if map.unplacedRows > 0}
        <p class="muted small">
          Not drawn: {countOf(map.unplacedRows, 'row')} with coordinates missing or off the globe.
        </p>
      {/if}
    </div>
  </div>
{:else if map}
  <EmptyState
    icon="data"
    title="Nothing to draw"
    text="None of these rows has both coordinates on the globe."
  />
{:else if !mapping.running && !mapping.failure}
  <EmptyState
    icon="data"
    title="No coordinates"
    text="A map needs two columns of degrees, named like latitude and longitude, lat and lng, or y and x."
  />
{/if}

<style>
  .toolbar {
    gap: 16px;
  }

  .legend {
    flex: none;
    width: 260px;
    padding-top: 10px;
  }

  button {
    width: calc(100% + 16px);
    height: 26px;
    margin: 0 -8px;
    padding: 0 8px;
    border-radius: 6px;
    font-size: 12px;
  }

  button:hover {
    background: var(--hover);
  }

  button[aria-pressed='true'] {
    background: var(--accent-soft);
  }
</style>
