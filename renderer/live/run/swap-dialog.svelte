<script lang="ts">
  import { untrack } from 'svelte';
  import FormDialog from '../../components/form-dialog.svelte';
  import { modelState } from '../../models/model-state.svelte.ts';
  import { liveState } from '../live-state.svelte.ts';
  import ModelField from '../setup/model-field.svelte';

  let { current, onclose }: { current: string | undefined; onclose: () => void } = $props();

  const { choices } = modelState;
  let path = $state(untrack(() => (choices.find(({ name }) => name !== current) ?? choices[0]).path));

  function close(): void {
    liveState.swapping.reset();
    onclose();
  }
</script>

<FormDialog
  title="Swap the model"
  action="Swap"
  failure={liveState.swapping.failure?.message}
  onsubmit={() => liveState.swapModel(path)}
  onclose={close}
>
  <ModelField bind:path />
  <p class="muted small">
    It takes over from the next row, and must predict the same column. No message is lost.
  </p>
</FormDialog>
