<!-- One line about long work: what it is, how far it has come, and its buttons. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Progress } from '../../app/common/progress.ts';

  interface Props {
    label: string;
    title?: string;
    detail?: string;
    amount: string | null;
    progress: Progress | null;
    running?: boolean;
    children: Snippet;
  }

  let { label, title = label, detail, amount, progress, running = true, children }: Props = $props();

  const percent = $derived(progress?.total ? Math.round((progress.done / progress.total) * 100) : undefined);
</script>

<section class="row" class:running aria-label={label}>
  <h2 class="truncate">{title}</h2>
  <span class="muted truncate">{detail}</span>
  <span class="muted number push-right amount">{amount}</span>
  {@render children()}
  {#if running}
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      style:width="{percent ?? 20}%"
      class:unmeasured={percent === undefined}
    ></div>
  {/if}
</section>

<style>
  section {
    position: relative;
    flex: none;
    height: 42px;
    padding: 0 var(--gutter);
    background: var(--panel);
    box-shadow: 0 -1px var(--line);
  }

  .running {
    background: var(--accent-soft);
  }

  h2 {
    flex: none;
    max-width: 40%;
  }

  .amount {
    padding-right: 4px;
    white-space: nowrap;
  }

  div {
    position: absolute;
    bottom: 0;
    left: 0;
    height: 2px;
    background: var(--accent);
    transition: width 0.1s linear;
  }

  .unmeasured {
    animation: sweep 1.6s ease-in-out infinite alternate;
  }

  @keyframes sweep {
    to {
      transform: translateX(400%);
    }
  }

  @media (prefers-reduced-motion: reduce) {
    .unmeasured {
      animation: none;
      opacity: 0;
    }
  }
</style>
