<!-- In a form, it asks for the same fields as the button that starts the job. -->
<script lang="ts">
  import Icon from '../components/icon.svelte';
  import { commandState, type Job } from './command-state.svelte.ts';

  let { job, disabled = false }: { job: () => Job; disabled?: boolean } = $props();

  function show({ currentTarget }: { currentTarget: HTMLButtonElement }): void {
    if (currentTarget.form?.reportValidity() !== false) commandState.showJob(job());
  }
</script>

<button type="button" class="button" {disabled} onclick={show}>
  <Icon name="command" size={14} /> Copy as command
</button>
