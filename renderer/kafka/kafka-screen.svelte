<script lang="ts">
  import EmptyState from '../components/empty-state.svelte';
  import FormDialog from '../components/form-dialog.svelte';
  import ScreenHeader from '../components/screen-header.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import { Task } from '../engine/task.svelte.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import { describeConnection } from './connection-draft.ts';
  import { kafkaState } from './kafka-state.svelte.ts';
  import ProducerForm from './producer-form.svelte';
  import { forgetPageSecrets } from './secrets.ts';
  import TopicBrowser from './topic-browser.svelte';

  const { testing } = kafkaState;
  const deleting = new Task('deleteConnection');
  let toDelete = $state<string | null>(null);

  const connection = $derived(kafkaState.connection);

  async function remove(name: string): Promise<boolean> {
    await deleting.run({ name });
    if (deleting.failure) return false;
    forgetPageSecrets(name);
    kafkaState.clear();
    await workspace.refresh();
    return true;
  }
</script>

{#if connection === undefined}
  <ScreenHeader title="Kafka" />
  <EmptyState
    icon="kafka"
    title="No connections yet"
    text="Connect to a cluster to look at its topics, send a data set to one, and score one live."
  >
    <button class="button primary" onclick={() => kafkaState.edit(null)}>Add a connection</button>
  </EmptyState>
{:else}
  <ScreenHeader title={connection.name} detail={describeConnection(connection)}>
    <button class="button" onclick={() => (toDelete = connection.name)}>Delete</button>
    <button class="button" onclick={() => kafkaState.edit(connection)}>Edit</button>
    <button class="button" class:primary={!testing.result} onclick={() => kafkaState.test()}>
      Test connection
    </button>
  </ScreenHeader>
  <TaskFailure task={testing} subject="The test">
    <button class="button compact" onclick={() => kafkaState.edit(connection)}>Edit the connection</button>
  </TaskFailure>
  <div class="split">
    <ProducerForm {connection} />
    <div class="fill">
      {#if testing.result}
        <TopicBrowser connection={connection.name} />
      {:else if testing.running}
        <EmptyState icon="kafka" title="Connecting" text={connection.brokers.join(', ')} />
      {:else}
        <EmptyState
          icon="kafka"
          title="Not connected"
          text="Test the connection to list its topics and preview their messages."
        />
      {/if}
    </div>
  </div>
{/if}

{#if toDelete !== null}
  {@const name = toDelete}
  <FormDialog
    title="Delete the connection?"
    action="Delete"
    failure={deleting.failure?.message}
    onsubmit={() => remove(name)}
    onclose={() => (toDelete = null)}
  >
    <p class="muted">“{name}” and its secrets are forgotten. Nothing changes on the cluster.</p>
  </FormDialog>
{/if}
