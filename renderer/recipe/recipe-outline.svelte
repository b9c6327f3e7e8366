<!-- A recipe's steps, only to be read. -->
<script lang="ts">
  import type { Step } from '../../app/recipe/definition.ts';
  import { describeStep } from './step-draft.ts';
  import { STEP_KINDS } from './step-kinds.ts';

  let { steps }: { steps: Step[] } = $props();
</script>

<ol aria-label="Steps of the recipe">
  {#each steps as step, index (index)}
    <li>{STEP_KINDS[step.step].title} <span class="muted">{describeStep(step)}</span></li>
  {/each}
</ol>

<style>
  ol {
    padding-left: 24px;
  }

  li {
    margin-top: 6px;
    overflow-wrap: anywhere;
  }

  ::marker {
    color: var(--muted);
  }
</style>
