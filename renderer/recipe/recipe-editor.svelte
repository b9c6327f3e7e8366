<script lang="ts">
  import type { Profile } from '../../app/profile/types.ts';
  import type { DatasetInfo } from '../../app/store/types.ts';
  import { countOf } from '../format.ts';
  import { recipeState } from './recipe-state.svelte.ts';

  /** `target` is empty or null while no column to predict is chosen. */
  let { dataset, profile, target }: { dataset: DatasetInfo; profile: Profile; target?: string | null } =
    $props();
</script>

<div class="pane">
  <p class="muted">
    {countOf(recipeState.steps.length, 'step')} for the {countOf(profile.rows, 'row')} of {dataset.name}{target
      ? `, to predict ${target}`
      : ''}.
  </p>
</div>
