<script lang="ts">
  import { onMount } from 'svelte';
  import CommandDialog from '../commands/command-dialog.svelte';
  import { commandState } from '../commands/command-state.svelte.ts';
  import TaskFailure from '../components/task-failure.svelte';
  import TaskProgress from '../components/task-progress.svelte';
  import DataScreen from '../data/data-screen.svelte';
  import { dataState } from '../data/data-state.svelte.ts';
  import DesktopNotice from '../desktop/desktop-notice.svelte';
  import { obeyDesktop } from '../desktop/obey-desktop.svelte.ts';
  import DropTarget from '../files/drop-target.svelte';
  import { fileChooser } from '../files/file-chooser.svelte.ts';
  import OpenBrowser from '../files/open-browser.svelte';
  import SaveBrowser from '../files/save-browser.svelte';
  import ImportDialog from '../import/import-dialog.svelte';
  import ImportFailure from '../import/import-failure.svelte';
  import { importState } from '../import/import-state.svelte.ts';
  import ConnectionDialog from '../kafka/connection-dialog.svelte';
  import KafkaScreen from '../kafka/kafka-screen.svelte';
  import { kafkaState } from '../kafka/kafka-state.svelte.ts';
  import ProducerBar from '../kafka/producer-bar.svelte';
  import LiveScreen from '../live/live-screen.svelte';
  import { modelState } from '../models/model-state.svelte.ts';
  import ModelsScreen from '../models/models-screen.svelte';
  import TrainScreen from '../train/train-screen.svelte';
  import { trainState } from '../train/train-state.svelte.ts';
  import { housekeeping } from '../workspace/housekeeping.svelte.ts';
  import ThingDialog from '../workspace/thing-dialog.svelte';
  import WorkspaceScreen from '../workspace/workspace-screen.svelte';
  import { loadWorkspace, trainModel, trySample } from './actions.ts';
  import { followWorkspace } from './follow-workspace.ts';
  import { navigation } from './navigation.svelte.ts';
  import Sidebar from './sidebar.svelte';
  import { workspace } from './workspace.svelte.ts';

  const screens = {
    Data: DataScreen,
    Train: TrainScreen,
    Models: ModelsScreen,
    Kafka: KafkaScreen,
    Live: LiveScreen,
    Workspace: WorkspaceScreen,
  };
  const CurrentScreen = $derived(screens[navigation.screen]);
  const listing = $derived(
    [workspace.datasetListing, workspace.connectionListing].find(({ failure }) => failure) ??
      workspace.modelListing,
  );

  let main: HTMLElement;

  // A button that leads to another screen vanishes, and would take the keyboard's place with it.
  $effect(() => {
    void navigation.screen;
    if (document.activeElement === document.body) main.focus();
  });

  onMount(() => loadWorkspace().then(obeyDesktop));
  onMount(followWorkspace);
</script>

<div class="app">
  <button class="button skip" onclick={() => main.focus()}>Skip to the screen</button>
  <Sidebar />
  <main class="fill" tabindex="-1" bind:this={main}>
    <DesktopNotice />
    <TaskFailure task={listing} subject="Opening the workspace" onretry={loadWorkspace} />
    <div class="fill">
      {#if workspace.loaded}<CurrentScreen />{/if}
    </div>
    <!-- Long work shows on every screen, and below it, so that nothing moves when it starts. -->
    <ImportFailure />
    <TaskFailure task={dataState.sampling} subject="Making the sample" onrepeat={trySample} />
    <TaskFailure
      task={trainState.training}
      subject="Training"
      onrepeat={() => trainModel(trainState.latestJob)}
    />
    <TaskProgress task={dataState.importing} title="Importing {dataState.importedName}" />
    <TaskProgress task={dataState.sampling} title="Making the sample" />
    <TaskProgress task={trainState.training} title="Training" />
    {#if modelState.describing.progress}
      <TaskProgress task={modelState.describing} title="Opening the model" />
    {/if}
    <ProducerBar />
  </main>
</div>

{#if kafkaState.editing}
  <ConnectionDialog original={kafkaState.editing.original} onclose={() => (kafkaState.editing = null)} />
{/if}
{#if importState.asking}
  <ImportDialog draft={importState.asking.draft} onclose={importState.asking.finish} />
{/if}
{#if housekeeping.asking}
  <ThingDialog {...housekeeping.asking} onclose={() => (housekeeping.asking = null)} />
{/if}
{#if commandState.writing}
  <CommandDialog writing={commandState.writing} onclose={() => (commandState.writing = null)} />
{/if}
{#if fileChooser.asking?.to === 'open'}
  <OpenBrowser kind={fileChooser.asking.kind} onclose={fileChooser.asking.finish} />
{:else if fileChooser.asking?.to === 'save'}
  <SaveBrowser
    kind={fileChooser.asking.kind}
    name={fileChooser.asking.name}
    onclose={fileChooser.asking.finish}
  />
{/if}
<DropTarget disabled={dataState.busy} />

<style>
  main {
    outline: none;
  }

  .skip {
    position: absolute;
    top: 11px;
    left: 10px;
    width: 196px;
  }

  .skip:not(:focus) {
    top: -100px;
  }

  .app {
    display: flex;
    min-width: 1000px;
    height: 100vh;
  }
</style>
