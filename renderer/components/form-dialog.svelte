<!-- A modal form. It closes when `onsubmit` resolves to true. -->
<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import { withoutFlags } from '../without-flags.ts';

  interface Props {
    title: string;
    /** The label of the button that submits. */
    action: string;
    /** The label of the button that closes. */
    dismissal?: string;
    disabled?: boolean;
    failure?: string;
    width?: number;
    onsubmit: () => Promise<boolean>;
    onclose: () => void;
    children: Snippet;
    /** Bars as wide as the dialog, above its buttons. */
    status?: Snippet;
    /** Lesser actions, at the left of the footer. */
    buttons?: Snippet;
  }

  let {
    title,
    action,
    dismissal = 'Cancel',
    disabled = false,
    failure,
    width = 420,
    onsubmit,
    onclose,
    children,
    status,
    buttons,
  }: Props = $props();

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
      {#if failure}<p class="danger" role="alert">{withoutFlags(failure)}</p>{/if}
    </div>
    {@render status?.()}
    <footer class="row dialog-footer">
      {@render buttons?.()}
      <button type="button" class="button push-right" onclick={() => dialog.close()}>{dismissal}</button>
      <button class="button primary" disabled={busy || disabled}>{action}</button>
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
