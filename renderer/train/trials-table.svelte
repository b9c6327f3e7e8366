<script lang="ts">
  import type { SettingName } from '../../app/learn/settings.ts';
  import type { MetricName, Trial } from '../../app/model/trial.ts';
  import DataTable from '../components/data-table.svelte';
  import type { TableColumn } from '../components/table-sort.ts';
  import { formatNumber } from '../format.ts';
  import { type LearnerName, LEARNERS, METRIC_TITLES, SETTING_TITLES } from './wording.ts';

  interface Props {
    trials: Trial[];
    metric: MetricName;
    /** The number of the winner, once there is one. */
    best?: number;
  }

  let { trials, metric, best }: Props = $props();

  const settings = $derived([
    ...new Set(trials.flatMap((trial) => Object.keys(trial.settings))),
  ] as SettingName[]);
  const comparesLearners = $derived(trials.some(({ learner }) => learner !== trials[0].learner));
  const other = $derived<MetricName>(metric === 'accuracy' ? 'logLoss' : 'accuracy');

  const titleOf = (name: SettingName): string => (name === 'maxDepth' ? 'Depth' : SETTING_TITLES[name]);
  const figure = (
    title: string,
    width: number,
    of: (trial: Trial) => number | null | undefined,
  ): TableColumn<Trial> => ({
    title,
    width,
    numeric: true,
    sortBy: (trial) => of(trial) ?? -Infinity,
  });
  const columns: TableColumn<Trial>[] = $derived([
    comparesLearners
      ? { title: 'Learner', width: 156, sortBy: (trial: Trial) => trial.learner }
      : { title: 'Trial', width: 64, sortBy: (trial: Trial) => trial.number },
    ...settings.map((name) =>
      figure(titleOf(name), 32 + 6 * titleOf(name).length, (trial) => trial.settings[name]),
    ),
    figure(METRIC_TITLES[metric], 88, (trial) => trial.mean),
    figure('Spread', 68, (trial) => trial.spread),
    figure(METRIC_TITLES[other], 76, (trial) => trial.metrics[other]),
    figure('Folds', 52, (trial) => trial.scores.length),
    { title: 'Note' },
  ]);

  // Trials often differ only in the fourth place.
  function precisely(name: MetricName, score?: number | null): string {
    if (score === undefined || score === null) return '–';
    return name === 'accuracy' ? `${(100 * score).toFixed(2)}%` : score.toFixed(4);
  }
</script>

<DataTable label="Trials" {columns} rows={trials}>
  {#snippet cells(trial: Trial)}
    {@const muted = trial.skipped !== null}
    <td class="figures" class:muted>
      {comparesLearners ? LEARNERS[trial.learner as LearnerName].title : trial.number}
    </td>
    {#each settings as name (name)}
      {@const value = trial.settings[name]}
      <td class="number" class:muted={muted || value === undefined}>
        {value === undefined ? 'Auto' : formatNumber(value)}
      </td>
    {/each}
    <td class="number" class:muted class:best={trial.number === best}>{precisely(metric, trial.mean)}</td>
    <td class="number muted">{precisely(metric, trial.spread)}</td>
    <td class="number muted">{precisely(other, trial.metrics[other])}</td>
    <td class="number muted">{trial.scores.length}</td>
    <td class="small" class:muted class:best={trial.number === best} title={trial.skipped}>
      {trial.number === best ? 'Best' : trial.skipped}
    </td>
  {/snippet}
</DataTable>

<style>
  .best {
    color: var(--accent);
    font-weight: 600;
  }
</style>
