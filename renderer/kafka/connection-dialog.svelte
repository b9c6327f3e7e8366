<script lang="ts">
  import { untrack } from 'svelte';
  import type { SavedConnection } from '../../app/stream/kafka/types.ts';
  import FormDialog from '../components/form-dialog.svelte';
  import { Task } from '../engine/task.svelte.ts';
  import { liveOptions } from '../live/setup/live-options.svelte.ts';
  import { workspace } from '../shell/workspace.svelte.ts';
  import { toConnection, toDraft, toSecrets } from './connection-draft.ts';
  import ConnectionFields from './connection-fields.svelte';
  import { kafkaState } from './kafka-state.svelte.ts';
  import { secretKeeper } from './secrets.ts';

  let { original, onclose }: { original: SavedConnection | null; onclose: () => void } = $props();

  const saving = new Task('saveConnection');
  let draft = $state(untrack(() => toDraft(original)));
  let problem = $state<string>();

  async function save(): Promise<boolean> {
    const connection = toConnection(draft);
    const isTaken = !original && workspace.connections.some(({ name }) => name === connection.name);
    problem = isTaken ? `There is already a connection named “${connection.name}”.` : undefined;
    const saved = isTaken ? null : await saving.run(connection);
    if (saved === null) return false;
    try {
      await secretKeeper.keepSecrets(saved, toSecrets(draft));
    } catch (error) {
      problem = `The connection is saved, but its secrets could not be. ${(error as Error).message}`;
      return false;
    }
    await workspace.refresh();
    kafkaState.select(saved.name);
    kafkaState.clear();
    liveOptions.chosenConnection = saved.name;
    return true;
  }
</script>

<FormDialog
  title={original ? 'Edit the connection' : 'New Kafka connection'}
  action="Save"
  width={600}
  failure={problem ?? saving.failure?.message}
  onsubmit={save}
  {onclose}
>
  <ConnectionFields bind:draft isNew={original === null} />
</FormDialog>
