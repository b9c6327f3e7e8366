<!-- A modal form. It closes when `onsubmit` resolves to true. -->
<script lang="ts">
  import { onMount, type Snippet } from 'svelte';

  interface Props {
    title: string;
    /** The label of the button that submits. */
    action: string;
    failure?: string;
    width?: number;
    onsubmit: () => Promise<boolean>;
    onclose: () => void;
    children: Snippet;
  }

  let { title, action, failure, width = 420, onsubmit, onclose, children }: Props = $props();

  let dialog: HTMLDialogElement;
  let busy = $state(false);

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    busy = true;
    const isDone = await onsubmit().finally(() => (busy = false));
    if (isDone) dialog?.close();
  }

  onMount(() => dialog.showModal());
</script>

<dialog bind:this={dialog} aria-label={title} style:width="{width}px" {onclose}>
  <form onsubmit={submit}>
    <div class="fields">
      <h2 class="truncate">{title}</h2>
      {@render children()}
      {#if failure}<p class="danger" role="alert">{failure}</p>{/if}
    </div>
    <footer class="row dialog-footer">
      <button type="button" class="button push-right" onclick={() => dialog.close()}>Cancel</button>
      <button class="button primary" disabled={busy}>{action}</button>
    </footer>
  </form>
</dialog>

<style>
  .fields {
    padding: 16px var(--gutter) 20px;
    overflow-wrap: anywhere;
  }

  h2 {
    font-size: 15px;
  }
</style>
