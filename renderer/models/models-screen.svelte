<script lang="ts">
  import { commandState } from '../commands/command-state.svelte.ts';
  import EmptyState from '../components/empty-state.svelte';
  import Icon from '../components/icon.svelte';
  import ScreenHeader from '../components/screen-header.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import { fileName } from '../format.ts';
  import { openModelFile, scoreLive, showTraining } from '../shell/actions.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import ThingButtons from '../workspace/thing-buttons.svelte';
  import { modelThing } from '../workspace/things.ts';
  import ClusterTabs from './cluster-tabs.svelte';
  import ExportDialog from './export/export-dialog.svelte';
  import ModelReport from './model-report.svelte';
  import { modelState } from './model-state.svelte.ts';
  import ScoreDialog from './score-dialog.svelte';

  const { describing, inspecting, keeping } = modelState;
  const path = $derived(modelState.path);
  const info = $derived(workspace.models.find((model) => model.path === path));
  const name = $derived(info?.name ?? fileName(path));
  const report = $derived(describing.result);

  const closeDialog = (): null => (modelState.dialog = null);
  const describePurpose = (target: string | null): string =>
    target === null ? 'finds clusters' : `predicts ${target}`;
</script>

{#if path === ''}
  <ScreenHeader title="Models" />
  <EmptyState
    icon="models"
    title="No models yet"
    text="Train one, or open a .riparian file that was trained elsewhere."
  >
    <button class="button primary" onclick={showTraining}>Train a model</button>
    <button class="button" onclick={openModelFile}>Open a model</button>
  </EmptyState>
{:else}
  <ScreenHeader title={name} detail={report ? describePurpose(report.target) : ''}>
    {#if info}<ThingButtons thing={modelThing(info)} />{/if}
    {#if report && !report.stream}
      <button
        class="button"
        title="The command that trains it again"
        onclick={() => commandState.showModel(path)}
      >
        <Icon name="command" size={14} /> Copy as command
      </button>
    {/if}
    {#if describing.failure}<button class="button" onclick={openModelFile}>Open a model</button>{/if}
    {#if report && !info}
      <button class="button" disabled={keeping.running} onclick={() => modelState.keep()}>
        Keep in the workspace
      </button>
    {/if}
    <button class="button" disabled={report === null} onclick={() => (modelState.dialog = 'export')}>
      Export
    </button>
    <button class="button" disabled={report === null} onclick={() => (modelState.dialog = 'score')}>
      Score a file
    </button>
    <button class="button primary" disabled={report === null} onclick={() => scoreLive(path)}>
      Score a stream <Icon name="next" size={14} />
    </button>
  </ScreenHeader>
  <TaskFailure task={describing} subject="Opening the model" onretry={() => modelState.select(path)} />
  <TaskFailure task={inspecting} subject="Reading the model" onretry={() => modelState.select(path)} />
  <TaskFailure task={keeping} subject="Keeping the model" />
  {#if report && modelState.dialog === 'export'}
    <ExportDialog {path} {name} learner={report.learner} onclose={closeDialog} />
  {:else if report && modelState.dialog === 'score'}
    <ScoreDialog {path} {name} {report} onclose={closeDialog} />
  {/if}
  {#if report?.target === null}
    <ClusterTabs {report} />
  {:else if report}
    <ModelReport {report} {path} {info} />
  {:else if describing.running}
    <EmptyState icon="models" title="Opening the model" />
  {/if}
{/if}
