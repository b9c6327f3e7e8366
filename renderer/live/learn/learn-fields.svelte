<script lang="ts">
  import { learnOptions as options } from './learn-options.svelte.ts';
  import { LEARNERS } from './learners.ts';

  const noTarget = $derived(options.needsTarget ? 'Choose a column' : 'None');
</script>

{#if options.resumable.length > 0}
  <label class="field">
    <span>Go on from</span>
    <select bind:value={options.chosenResumed}>
      <option value="">Nothing: start afresh</option>
      {#each options.resumable as { name } (name)}<option value={name}>{name}</option>{/each}
    </select>
    {#if options.resumed}<small>It keeps its own target, columns and settings.</small>{/if}
  </label>
{/if}
{#if !options.resumed}
  <label class="field">
    <span>Column to predict</span>
    {#if options.columns}
      <select
        required={options.needsTarget}
        bind:value={() => options.target, (name) => (options.chosenTarget = name)}
      >
        <option value="">{noTarget}</option>
        {#each options.columns as name, index (index)}<option value={name}>{name}</option>{/each}
      </select>
    {:else}
      <input
        required={options.needsTarget}
        bind:value={() => options.target, (name) => (options.chosenTarget = name)}
        spellcheck="false"
      />
    {/if}
  </label>
  <div class="field" role="group" aria-label="Learners">
    <span>Learners, side by side</span>
    <div class="learners">
      {#each Object.entries(LEARNERS) as [learner, { title }] (learner)}
        <label class="row">
          <input
            type="checkbox"
            value={learner}
            required={options.learners.length === 0}
            bind:group={options.learners}
          />
          {title}
        </label>
      {/each}
    </div>
  </div>
  {#if options.learners.includes('k-means')}
    <label class="field">
      <span>Clusters</span>
      <input type="number" min="2" max="1000" placeholder="8" bind:value={options.k} />
    </label>
  {/if}
  <label class="field">
    <span>Columns to leave out</span>
    <input
      bind:value={options.excluded}
      placeholder="Those known only afterwards"
      title="Separated by commas"
      spellcheck="false"
    />
  </label>
{/if}

<style>
  .learners {
    display: grid;
    grid-template-columns: auto auto;
    gap: 6px 12px;
  }
</style>
