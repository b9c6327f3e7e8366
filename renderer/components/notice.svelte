<script lang="ts">
  import type { Snippet } from 'svelte';
  import { withoutFlags } from '../without-flags.ts';
  import Icon from './icon.svelte';
  import { keyboardScroll } from './keyboard-scroll.ts';

  interface Props {
    tone: 'info' | 'warning' | 'error';
    message: string;
    /** Buttons. */
    children?: Snippet;
  }

  let { tone, message, children }: Props = $props();
</script>

<div class="notice {tone}" role={tone === 'error' ? 'alert' : 'status'}>
  <span class="icon"><Icon name={tone === 'info' ? 'info' : 'warning'} /></span>
  <p {@attach keyboardScroll}>{withoutFlags(message)}</p>
  {@render children?.()}
</div>

<style>
  .notice {
    display: flex;
    flex: none;
    align-items: center;
    gap: 8px;
    padding: 8px var(--gutter);
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }

  .warning {
    background: var(--warning-soft);
    color: var(--warning);
  }

  .error {
    background: var(--danger-soft);
    color: var(--danger);
  }

  .icon {
    display: flex;
  }

  .info .icon {
    color: var(--muted);
  }

  p {
    flex: 1;
    max-height: 8em;
    overflow: auto;
    color: var(--text);
    overflow-wrap: anywhere;
  }
</style>
