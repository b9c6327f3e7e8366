<!-- Lies over the foot of a tab, so that nothing moves while a quick call runs. -->
<script lang="ts">
  import TaskFailure from '../components/task-failure.svelte';
  import TaskProgress from '../components/task-progress.svelte';
  import type { Query } from './query.svelte.ts';

  let { query, title }: { query: Query; title: string } = $props();
</script>

<TaskFailure task={query} subject={title} onretry={query.retry} />
{#if query.running}<div><TaskProgress task={query} {title} /></div>{/if}

<style>
  div {
    position: absolute;
    z-index: 2;
    inset: auto 0 0;
    animation: appear 0.4s step-end;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
