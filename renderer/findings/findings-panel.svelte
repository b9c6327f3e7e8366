<script lang="ts">
  import { untrack } from 'svelte';
  import type { Profile } from '../../app/profile/types.ts';
  import type { DatasetInfo } from '../../app/store/types.ts';
  import EmptyState from '../components/empty-state.svelte';
  import TaskFailure from '../components/task-failure.svelte';
  import TaskProgress from '../components/task-progress.svelte';
  import { countOf, formatCount } from '../format.ts';
  import FindingGroup from './finding-group.svelte';
  import { findingsState } from './findings-state.svelte.ts';
  import { applyFirstRemedies, isOpen } from './remedies.ts';

  interface Props {
    dataset: DatasetInfo;
    profile: Profile;
    /** Empty if none is chosen. */
    target: string;
    oncolumn: (name: string) => void;
  }

  let { dataset, profile, target, oncolumn }: Props = $props();

  const NO_TARGET = 'Choose a target to check for leaks and small classes.';
  const { listing } = findingsState;

  const groups = $derived(listing.result?.groups ?? []);
  const findings = $derived(groups.flatMap((group) => group.findings));
  const open = $derived(findings.filter(isOpen));
  const clear = $derived(
    open.filter(({ remedies, needsJudgement }) => remedies.length > 0 && !needsJudgement),
  );

  $effect(() => {
    const subject = [dataset, profile, target] as const;
    untrack(() => findingsState.show(...subject));
  });
</script>

<div class="fill">
  <TaskFailure task={listing} subject="Checking the data" onretry={() => findingsState.load()} />
  <TaskProgress task={listing} title="Checking the data" />
  {#if groups.length > 0}
    {#if !listing.running}
      <div class="toolbar">
        <h2 class="figures" aria-live="polite">
          {countOf(findings.length, 'finding')}{#if open.length < findings.length}, {formatCount(
              findings.length - open.length,
            )} dealt with{/if}
        </h2>
        <span class="muted truncate">
          {target ? 'Remedies change the recipe or the options, never your file.' : NO_TARGET}
        </span>
        {#if clear.length > 0}
          <button
            class="button compact push-right"
            title="Every remedy that needs no judgement of yours"
            onclick={() => applyFirstRemedies(clear, dataset)}
          >
            Apply {countOf(clear.length, 'clear remedy', 'clear remedies')}
          </button>
        {/if}
      </div>
    {/if}
    <div class="groups" inert={listing.running}>
      {#each groups as group, rank (group.kind)}
        <FindingGroup
          {group}
          {dataset}
          {oncolumn}
          startsOpen={group.severity === 'serious' || rank === 0 || findings.length <= 6}
        />
      {/each}
    </div>
  {:else if listing.result && !listing.running}
    <EmptyState
      icon="check"
      title="No faults found"
      text={target ? 'The data is ready to train on.' : NO_TARGET}
    />
  {/if}
</div>

<style>
  h2 {
    flex: none;
  }

  /* As tall as the progress bar that it takes turns with. */
  .toolbar {
    height: 42px;
    padding-right: var(--far-gutter);
  }

  .groups {
    overflow-y: auto;
  }

  .groups[inert] {
    opacity: 0.5;
  }
</style>
