<!-- Uses a model on a whole data set: writes its predictions, or measures how many are right. -->
<script lang="ts">
  import type { RequestOf } from '../../app/api.ts';
  import type { ModelReport } from '../../app/model/summary.ts';
  import CommandButton from '../commands/command-button.svelte';
  import Facts from '../components/facts.svelte';
  import FormDialog from '../components/form-dialog.svelte';
  import Notice from '../components/notice.svelte';
  import TaskProgress from '../components/task-progress.svelte';
  import Warnings from '../components/warnings.svelte';
  import { dataToScore } from '../data/data-to-score.ts';
  import DatasetField from '../data/dataset-field.svelte';
  import { Task } from '../engine/task.svelte.ts';
  import { fileChooser } from '../files/file-chooser.svelte.ts';
  import { countOf, formatCount, formatPercent, formatScore } from '../format.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import { modelState } from './model-state.svelte.ts';

  interface Props {
    path: string;
    name: string;
    report: ModelReport;
    onclose: () => void;
  }

  let { path, name, report, onclose }: Props = $props();

  const predicting = new Task('predict');
  const evaluating = new Task('evaluate');
  let latest = $state.raw<Task>(predicting);
  let chosenData = $state('');
  let id = $state('');
  let probabilities = $state(false);

  const dataset = $derived(
    workspace.datasets.find(({ name }) => name === chosenData) ??
      dataToScore(workspace.datasets, report.dataset),
  );
  const scoring = $derived({ model: modelState.referenceTo(path), data: dataset?.name ?? '' });
  const suggested = $derived(`${scoring.data}-predictions.csv`);
  const requestFor = (out: string): RequestOf<'predict'> => ({
    ...scoring,
    out,
    id: id || undefined,
    probabilities,
  });

  function forgetResults(): void {
    predicting.reset();
    evaluating.reset();
  }

  function chooseData(name: string): void {
    forgetResults();
    chosenData = name;
    id = '';
  }

  /** The dialog stays, to show the result. */
  async function save(): Promise<boolean> {
    const out = await fileChooser.chooseSave('csv', suggested);
    if (out === null) return false;
    predicting.reset();
    latest = predicting;
    await predicting.run(requestFor(out));
    return false;
  }

  function measure(): void {
    latest = evaluating;
    void evaluating.run(scoring);
  }

  function close(): void {
    forgetResults();
    onclose();
  }
</script>

<FormDialog
  title="Score a file with {name}"
  action="Save predictions…"
  dismissal="Close"
  disabled={latest.running}
  failure={latest.fault}
  width={620}
  onsubmit={save}
  onclose={close}
>
  <DatasetField label="Data to score" bind:name={() => scoring.data, chooseData} />
  <label class="field">
    <span>Column to copy beside each prediction</span>
    <select bind:value={id}>
      <option value="">None: the lines keep the order of the rows</option>
      {#each dataset?.columns ?? [] as column, index (index)}<option value={column}>{column}</option>{/each}
    </select>
  </label>
  <label class="row">
    <input type="checkbox" bind:checked={probabilities} />
    Add the probability of every {report.target === null ? 'cluster' : 'class'}
  </label>
  {#if evaluating.result}
    {@const { accuracy, baselineAccuracy, weightedF1, logLoss, rows } = evaluating.result}
    <hr />
    <Facts
      facts={[
        ['Accuracy', `${formatPercent(accuracy)}, against a baseline of ${formatPercent(baselineAccuracy)}`],
        ['Weighted F1', formatScore(weightedF1)],
        ['Log loss', formatScore(logLoss)],
        ['Labelled rows', formatCount(rows)],
      ]}
    />
  {/if}
  {#snippet status()}
    {#if evaluating.result && scoring.data === report.dataset}
      <Notice
        tone="warning"
        message="The model was trained on this data set, so it looks better than it is."
      />
    {/if}
    <Warnings messages={latest.warnings} />
    {#if predicting.result}
      {@const { rows, path } = predicting.result}
      <Notice tone="info" message="Saved {countOf(rows, 'prediction')} as {path}" />
    {/if}
    <TaskProgress task={latest} title="Scoring" />
  {/snippet}
  {#snippet buttons()}
    <CommandButton job={() => ({ method: 'predict', request: requestFor(suggested) })} />
    {#if report.target !== null}
      <button
        type="button"
        class="button"
        title="For data that has the column {report.target}"
        disabled={!dataset || latest.running}
        onclick={measure}
      >
        Measure accuracy
      </button>
    {/if}
  {/snippet}
</FormDialog>
