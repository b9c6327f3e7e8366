<script lang="ts">
  import EmptyState from '../components/empty-state.svelte';
  import Icon from '../components/icon.svelte';
  import ScreenHeader from '../components/screen-header.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import TaskProgress from '../components/task-progress.svelte';
  import Warnings from '../components/warnings.svelte';
  import ExportReportButton from '../findings/export-report-button.svelte';
  import OptionsButton from '../import/options-button.svelte';
  import { openData, showTraining } from '../shell/actions.ts';
  import { trainState } from '../train/train-state.svelte.ts';
  import WelcomeScreen from '../welcome/welcome-screen.svelte';
  import ThingButtons from '../workspace/thing-buttons.svelte';
  import { datasetThing } from '../workspace/things.ts';
  import { dataState } from './data-state.svelte.ts';
  import DatasetProfile from './dataset-profile.svelte';
  import TargetField from './target-field.svelte';

  const { importing, profiling } = dataState;
  const dataset = $derived(dataState.dataset);
</script>

{#if dataset === null}
  <WelcomeScreen />
{:else}
  <ScreenHeader title={dataset.name} detail={dataset.source} isPath>
    <ThingButtons thing={datasetThing(dataset)} />
    <TargetField columns={dataset.columns} />
    <ExportReportButton {dataset} target={trainState.target} />
    <OptionsButton {dataset} />
    <button class="button spare" disabled={dataState.busy} onclick={openData}>Open data</button>
    <button class="button primary" onclick={showTraining}>
      Train a model <Icon name="next" size={14} />
    </button>
  </ScreenHeader>
  <Warnings messages={importing.result?.name === dataset.name ? importing.warnings : []} />
  <TaskFailure task={profiling} subject="Profiling" onretry={() => dataState.loadProfile()} />
  {#if profiling.result}
    <DatasetProfile {dataset} profile={profiling.result} />
  {:else if profiling.running}
    <EmptyState
      icon="data"
      title="Reading the columns"
      text="Counting missing values, distinct values and duplicate rows."
    />
    <TaskProgress task={profiling} title="Profiling" />
  {/if}
{/if}

<style>
  /* In a small window the title needs its room, and the sidebar opens data too. */
  @media (max-width: 1150px) {
    .spare {
      display: none;
    }
  }
</style>
