<!-- The producer's progress and controls, below every screen while it runs. -->
<script lang="ts">
  import Icon from '../components/icon.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import Warnings from '../components/warnings.svelte';
  import WorkBar from '../components/work-bar.svelte';
  import { countOf, formatCount } from '../format.ts';
  import { watchTopic } from '../shell/actions.ts';
  import { navigation } from '../shell/navigation.svelte.ts';
  import { producerState as producer } from './producer-state.svelte.ts';

  const { producing, pausing } = producer;
  const progress = $derived(producing.progress);
  const result = $derived(producing.result);

  const title = $derived.by(() => {
    if (result) return producing.cancelling ? 'Sending stopped' : 'Sending finished';
    if (producing.cancelling) return 'Stopping';
    if (!progress) return 'Connecting';
    return producer.paused ? 'Sending paused' : 'Sending';
  });

  const amount = $derived.by(() => {
    if (!result) return progress && `${formatCount(progress.done)} of ${countOf(progress.total, 'row')}`;
    const unread = result.rejectedRows > 0 ? `, ${formatCount(result.rejectedRows)} unreadable` : '';
    return `${countOf(result.sent, 'row')} sent${unread}`;
  });
</script>

<TaskFailure task={producing} subject="Sending" onrepeat={() => producer.repeat()} />
{#if producing.running}<TaskFailure task={pausing} subject="Pausing" />{/if}
{#if producer.sending && (producing.running || (result && navigation.screen === 'Kafka'))}
  {@const { connection, data, topic } = producer.sending}
  <Warnings messages={[...producing.warnings].reverse()} ondismiss={() => (producing.warnings = [])} />
  <WorkBar label="Sending" {title} detail="{data} to {topic}" {amount} {progress} running={producing.running}>
    {#if producing.running}
      <button
        class="button compact"
        disabled={!progress || producing.cancelling}
        onclick={() => producer.setPaused(!producer.paused)}
      >
        {producer.paused ? 'Resume sending' : 'Pause sending'}
      </button>
      <button class="button compact" disabled={producing.cancelling} onclick={() => producing.cancel()}>
        Stop sending
      </button>
    {:else}
      <button class="button compact" onclick={() => producing.reset()}>Dismiss</button>
    {/if}
    {#if navigation.screen === 'Kafka'}
      <button class="button compact primary" onclick={() => watchTopic(connection, topic, 'beginning')}>
        Watch on Live <Icon name="next" size={12} />
      </button>
    {/if}
  </WorkBar>
{/if}
