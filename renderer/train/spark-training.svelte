<script lang="ts">
  import ScreenHeader from '../components/screen-header.svelte';
  import Warnings from '../components/warnings.svelte';
  import { dataState } from '../data/data-state.svelte.ts';
  import { recipeState } from '../recipe/recipe-state.svelte.ts';
  import { trainModel } from '../shell/actions.ts';
  import { sparkForm as form } from './spark-form.svelte.ts';
  import { trainState } from './train-state.svelte.ts';

  const hasRecipe = $derived(dataState.dataset !== null && recipeState.steps.length > 0);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void trainModel({
      method: 'train',
      request: form.request(hasRecipe ? recipeState.definition : undefined),
    });
  }
</script>

<form class="fill" onsubmit={submit}>
  <ScreenHeader title="Train" detail="A forest, on a Spark cluster">
    <button type="button" class="button" onclick={() => (form.isShown = false)}>
      Train on this computer
    </button>
    <button class="button primary" disabled={trainState.training.running}>Submit to Spark</button>
  </ScreenHeader>
  <Warnings messages={trainState.training.running ? trainState.training.warnings : []} />
  <div class="split">
    <div class="pane source">
      <div class="field">
        <label class="field">
          <span>Spark master</span>
          <input required placeholder="spark://host:7077" spellcheck="false" bind:value={form.master} />
        </label>
        <small>Or yarn, or local[4]. This computer needs Spark and Java, and each worker needs Node.</small>
      </div>
      <div class="field">
        <label class="field">
          <span>Where the data is</span>
          <textarea
            required
            rows="3"
            placeholder="gs://bucket/tickets/*.csv"
            spellcheck="false"
            bind:value={form.locations}></textarea>
        </label>
        <small>
          CSV files, folders or patterns, one to a line, or the name of a data set. The workers read them
          where they lie, and nothing is imported.
        </small>
      </div>
      <label class="field">
        <span>Column to predict</span>
        <input required spellcheck="false" bind:value={form.target} />
      </label>
      <div class="field">
        <label class="field">
          <span>Columns to leave out</span>
          <textarea rows="3" spellcheck="false" bind:value={form.exclude}></textarea>
        </label>
        <small>
          One to a line. Identifiers, constants and columns that give the target away are left out anyway.
        </small>
      </div>
      <label class="field">
        <span>Test on</span>
        <input placeholder="Rows held out from training" spellcheck="false" bind:value={form.test} />
      </label>
    </div>
    <div class="pane">
      <fieldset class="fields" aria-label="Options">
        <label class="field half">
          <span>Trees</span>
          <input type="number" min="1" placeholder="Auto" bind:value={form.trees} />
        </label>
        <label class="field half">
          <span>Maximum depth</span>
          <input type="number" min="1" placeholder="Auto" bind:value={form.maxDepth} />
        </label>
        <label class="field half">
          <span>Shards</span>
          <input type="number" min="1" placeholder="Auto" bind:value={form.shards} />
        </label>
        <label class="field half">
          <span>Seed</span>
          <input type="number" placeholder="1" bind:value={form.seed} />
        </label>
        <label class="row">
          <input type="checkbox" bind:checked={form.balanced} />
          Give rare classes equal weight
        </label>
        {#if hasRecipe}
          <label class="row">
            <input type="checkbox" bind:checked={form.usesRecipe} />
            Use the recipe of {dataState.dataset?.name}
          </label>
        {/if}
      </fieldset>
    </div>
  </div>
</form>

<style>
  .source {
    flex: none;
    width: 460px;
  }

  fieldset {
    width: 260px;
  }

  textarea {
    padding: 6px 10px;
    border: 1px solid var(--line-strong);
    border-radius: 6px;
    background: var(--control);
    color: inherit;
    font: inherit;
    resize: none;
  }

  textarea::placeholder {
    color: var(--muted);
  }
</style>
