<script lang="ts">
  import Icon, { type IconName } from '../components/icon.svelte';
  import { dataState } from '../data/data-state.svelte.ts';
  import RecentFiles from '../desktop/recent-files.svelte';
  import { desktop } from '../engine/transport.ts';
  import logo from '../logo.svg';
  import { browseForData, openData, trySample } from '../shell/actions.ts';

  const STEPS: { icon: IconName; title: string; text: string }[] = [
    {
      icon: 'data',
      title: 'See your data',
      text: 'Missing values, duplicates and the shape of every column.',
    },
    { icon: 'train', title: 'Train a forest', text: 'Pick a column to predict. Riparian prepares the rest.' },
    { icon: 'live', title: 'Watch it live', text: 'Replay a file as a stream and follow each window.' },
  ];
</script>

<div class="fill welcome">
  <img src={logo} alt="" width="44" height="44" />
  <h1>From your data to live predictions</h1>
  <p class="muted">
    Start with CSV, TSV or JSON Lines, plain or compressed{desktop ? ', or drop files on this window' : ''}.
  </p>
  <div class="row">
    <button class="button primary" disabled={dataState.busy} onclick={openData}>Open data</button>
    {#if desktop}<button class="button" disabled={dataState.busy} onclick={browseForData}>
        Folder or address
      </button>{/if}
    <button class="button" disabled={dataState.busy} onclick={trySample}>Try the sample</button>
  </div>
  <p class="muted small">The sample is a synthetic set of parking tickets, made on the spot.</p>
  <RecentFiles />
  <ol>
    {#each STEPS as { icon, title, text } (title)}
      <li>
        <h2 class="row"><span class="icon"><Icon name={icon} /></span>{title}</h2>
        <p class="muted">{text}</p>
      </li>
    {/each}
  </ol>
</div>

<style>
  .welcome {
    align-items: center;
    justify-content: center;
    padding: var(--gutter);
  }

  h1 {
    margin: 20px 0 6px;
    font-size: 24px;
    letter-spacing: -0.02em;
  }

  div.row {
    margin: 24px 0 12px;
  }

  .button {
    height: 36px;
    padding: 0 18px;
  }

  ol {
    display: grid;
    grid-template-columns: repeat(3, 200px);
    gap: 32px;
    margin-top: 48px;
    padding: 24px 0 0;
    border-top: 1px solid var(--line);
    list-style: none;
  }

  h2 {
    margin-bottom: 4px;
  }

  .icon {
    display: flex;
    color: var(--accent);
  }
</style>
