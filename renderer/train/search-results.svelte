<script lang="ts">
  import type { MetricName } from '../../app/model/trial.ts';
  import Notice from '../components/notice.svelte';
  import Warnings from '../components/warnings.svelte';
  import { countOf, formatPercent } from '../format.ts';
  import { showModel } from '../shell/actions.ts';
  import { trainState } from './train-state.svelte.ts';
  import TrialsTable from './trials-table.svelte';
  import { type LearnerName, LEARNERS } from './wording.ts';

  let { metric }: { metric: MetricName } = $props();

  const { running, result, warnings } = $derived(trainState.training);
  const kept = $derived(running ? null : result);
  const planned = $derived(trainState.planning.result?.warnings ?? []);

  const message = $derived.by(() => {
    if (running) return 'Trials are scored on folds of the training rows. The test rows take no part.';
    if (!kept?.best || !kept.validation) return 'The search stopped early, and no model was kept.';
    const { best, validation, test } = kept;
    const winner = trainState.trials.every(({ learner }) => learner === best.learner)
      ? `Trial ${best.number}`
      : LEARNERS[best.learner as LearnerName].title;
    const tested = test ? ` Refitted, its test accuracy is ${formatPercent(test.accuracy)}.` : '';
    return `${winner} did best in ${countOf(validation.folds, 'fold')}.${tested}`;
  });
</script>

<Notice tone="info" {message}>
  {#if kept}
    <button type="button" class="button compact" onclick={() => showModel(kept.model.path)}>
      Open the model
    </button>
  {/if}
</Notice>
<Warnings messages={warnings.filter((warning) => !planned.includes(warning))} />
<TrialsTable trials={trainState.trials} {metric} best={kept?.best?.number} />
