<script lang="ts">
  import { trainState } from './train-state.svelte.ts';
  import { LEARNERS, METRIC_TITLES, SETTING_TITLES } from './wording.ts';

  const { form } = trainState;
</script>

<div class="field">
  <label class="field">
    <span>Learner</span>
    <select bind:value={form.learner} aria-describedby="learner-use">
      {#each Object.entries(LEARNERS) as [name, { title }] (name)}
        <option value={name}>{title}</option>
      {/each}
    </select>
  </label>
  <small id="learner-use">{LEARNERS[form.learner].use}</small>
</div>
{#if !form.findsClusters}
  <label class="row">
    <input type="checkbox" bind:checked={trainState.balanced} />
    Give rare classes equal weight
  </label>
{/if}
{#if form.canTune}
  <label class="row">
    <input type="checkbox" bind:checked={form.wantsTuning} />
    Tune the settings
  </label>
{/if}
{#if form.tunes}
  <small class="muted">Values to try, with commas between</small>
{/if}
{#each form.settingNames as name (name)}
  <label class="field" class:half={!form.tunes || form.settingNames.length > 1}>
    <span>{SETTING_TITLES[name]}</span>
    {#if form.tunes}
      {@const usual = form.usualValues(name).join(', ') || 'Auto'}
      <input placeholder={usual} title={usual} spellcheck="false" bind:value={form.values[name]} />
    {:else}
      <input type="number" min="0" step="any" placeholder="Auto" bind:value={form.settings[name]} />
    {/if}
  </label>
{/each}

{#if form.tunes}
  <label class="field half first">
    <span>Search</span>
    <select bind:value={form.search}>
      <option value="random">Random</option>
      <option value="grid">Whole grid</option>
    </select>
  </label>
  <label class="field half">
    <span>Most trials</span>
    {#if form.search === 'random'}
      <input type="number" min="1" max="1000" placeholder="12" bind:value={form.trials} />
    {:else}
      <input placeholder="All" disabled />
    {/if}
  </label>
  <label class="field half">
    <span>Folds</span>
    <input type="number" min="2" max="100" placeholder="5" bind:value={form.folds} />
  </label>
{:else if form.searches}
  <label class="field half">
    <span>Budget, seconds</span>
    <input type="number" min="1" max="86400" placeholder="60" bind:value={form.budget} />
  </label>
{/if}
{#if form.searches}
  <label class="field half">
    <span>Choose by</span>
    <select bind:value={form.metric}>
      <option value={null}>Auto</option>
      {#each Object.entries(METRIC_TITLES) as [name, title] (name)}
        <option value={name}>{title}</option>
      {/each}
    </select>
  </label>
{/if}

<style>
  .first {
    grid-column: 1;
  }

  small.muted {
    margin-bottom: -6px;
    font-size: 12px;
  }
</style>
