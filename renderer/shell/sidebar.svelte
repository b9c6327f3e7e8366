<script lang="ts">
  import Icon, { type IconName } from '../components/icon.svelte';
  import { dataState } from '../data/data-state.svelte.ts';
  import { originOf } from '../data/dataset-origin.ts';
  import { formatCompact, formatPercent } from '../format.ts';
  import { kafkaState } from '../kafka/kafka-state.svelte.ts';
  import { producerState } from '../kafka/producer-state.svelte.ts';
  import { liveState } from '../live/live-state.svelte.ts';
  import logo from '../logo.svg';
  import { modelState } from '../models/model-state.svelte.ts';
  import { trainState } from '../train/train-state.svelte.ts';
  import {
    browseForData,
    browseForModel,
    openData,
    openModelFile,
    showConnection,
    showDataset,
    switchModel,
  } from './actions.ts';
  import { navigation, SCREENS, type Screen } from './navigation.svelte.ts';
  import SidebarList from './sidebar-list.svelte';
  import { workspace } from './workspace.svelte.ts';

  const ICONS: Record<Screen, IconName> = {
    Data: 'data',
    Train: 'train',
    Models: 'models',
    Kafka: 'kafka',
    Live: 'live',
    Workspace: 'folder',
  };

  const busy = $derived({
    Data: dataState.busy || dataState.profiling.running,
    Train: trainState.training.running,
    Models: false,
    Kafka: producerState.producing.running,
    Live: liveState.monitoring.running,
    Workspace: false,
  });

  const datasets = $derived(
    workspace.datasets.map((dataset) => ({
      name: dataset.name,
      note: originOf(dataset, workspace.datasets),
      detail: formatCompact(dataset.rows),
      selected: dataset.name === dataState.dataset?.name,
      open: () => showDataset(dataset),
    })),
  );

  const models = $derived(
    modelState.choices.map((model) => ({
      name: model.name,
      detail: formatPercent(model.testAccuracy),
      selected: model.path === modelState.path,
      open: () => switchModel(model.path),
    })),
  );

  const connections = $derived(
    workspace.connections.map(({ name }) => ({
      name,
      detail: '',
      selected: name === kafkaState.connection?.name,
      open: () => showConnection(name),
    })),
  );
</script>

<aside>
  <div class="row brand"><img src={logo} alt="" width="20" height="20" />Riparian</div>
  <nav aria-label="Screens">
    {#each SCREENS as screen (screen)}
      <button
        class="row"
        aria-current={screen === navigation.screen ? 'page' : undefined}
        onclick={() => (navigation.screen = screen)}
      >
        <Icon name={ICONS[screen]} />
        {screen}
        {#if screen === 'Live' && liveState.isAlerting}
          <span class="row danger push-right"><Icon name="warning" label="Alert" size={14} /></span>
        {:else if busy[screen]}<span class="busy push-right" title="Working" aria-hidden="true"></span>{/if}
      </button>
    {/each}
  </nav>
  <SidebarList
    title="Data sets"
    items={datasets}
    addLabel="Import data"
    addDisabled={dataState.busy}
    onadd={openData}
    browse={{ label: 'Import from a folder or an address', open: browseForData }}
  />
  <SidebarList
    title="Models"
    items={models}
    addLabel="Open a model file"
    onadd={openModelFile}
    browse={{ label: 'Open a model from an address', open: browseForModel }}
  />
  <SidebarList
    title="Connections"
    items={connections}
    addLabel="Add a Kafka connection"
    onadd={() => kafkaState.edit(null)}
  />
</aside>

<style>
  aside {
    display: grid;
    flex: none;
    /* Long lists share the height and scroll, so that the screens stay in sight. */
    grid-template: max-content max-content / minmax(0, 1fr);
    grid-auto-rows: minmax(54px, max-content);
    align-content: start;
    gap: 16px;
    width: clamp(216px, 12vw, 300px);
    padding: 0 10px 16px;
    overflow-y: auto;
    border-right: 1px solid var(--line);
    background: var(--panel);
    user-select: none;
  }

  .brand {
    height: 52px;
    margin-bottom: -14px;
    padding: 0 6px;
    font-size: 14px;
    font-weight: 600;
  }

  button {
    gap: 10px;
    width: 100%;
    height: 30px;
    margin-bottom: 2px;
    padding: 0 8px;
    border-radius: 6px;
    color: var(--muted);
    font-weight: 500;
  }

  button:hover {
    background: var(--hover);
  }

  button[aria-current] {
    background: var(--line);
    color: var(--text);
  }

  .busy {
    width: 7px;
    height: 7px;
    margin-right: 3px;
    border-radius: 50%;
    background: var(--accent);
  }
</style>
