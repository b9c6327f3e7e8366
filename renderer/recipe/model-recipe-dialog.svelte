<script lang="ts">
  import type { RecipeDefinition } from '../../app/recipe/definition.ts';
  import FormDialog from '../components/form-dialog.svelte';
  import { Task } from '../engine/task.svelte.ts';
  import ModelField from '../live/setup/model-field.svelte';
  import { modelState } from '../models/model-state.svelte.ts';

  let { ontake, onclose }: { ontake: (recipe: RecipeDefinition) => void; onclose: () => void } = $props();

  const reading = new Task('modelRecipe');
  let path = $state(modelState.path);

  const failure = $derived(
    reading.result?.steps.length === 0
      ? 'That model was trained without any steps.'
      : reading.failure?.message,
  );

  async function take(): Promise<boolean> {
    const recipe = await reading.run({ model: path });
    if (!recipe?.steps.length) return false;
    ontake(recipe);
    return true;
  }
</script>

<FormDialog title="Take the recipe of a model" action="Take" {failure} onsubmit={take} {onclose}>
  <ModelField bind:path />
  <p class="muted small">Its steps replace the present ones. Undo brings those back.</p>
</FormDialog>
