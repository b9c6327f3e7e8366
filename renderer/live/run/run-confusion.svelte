<script lang="ts">
  import type { RunDetails } from '../../../app/stream/types.ts';
  import EmptyState from '../../components/empty-state.svelte';
  import ConfusionMatrix from '../../models/confusion/confusion-matrix.svelte';
  import { confusionOfCells } from '../../models/confusion/confusion.ts';

  let { cells, isLabelled }: { cells: RunDetails['confusion']; isLabelled: boolean } = $props();

  const metrics = $derived(confusionOfCells(cells));
</script>

{#if cells.length > 0}
  <ConfusionMatrix {metrics} />
{:else if !isLabelled}
  <EmptyState
    icon="models"
    title="No labels to compare with"
    text="The matrix needs rows that carry their true class, or a topic of late labels."
  />
{/if}
