<script lang="ts">
  interface Props {
    lines: string[];
    skipped: number;
    onstart: (index: number) => void;
  }

  let { lines, skipped, onstart }: Props = $props();
</script>

<section aria-label="First lines">
  {#each lines as line, index (index)}
    <div class="row" class:muted={index < skipped}>
      <button
        type="button"
        class="muted small number"
        title="Start at this line"
        aria-label="Start at line {index + 1}"
        onclick={() => onstart(index)}
      >
        {index + 1}
      </button>
      {#if index < skipped}<span class="tag">skipped</span>{/if}
      <code>{line}</code>
    </div>
  {/each}
</section>

<style>
  section {
    flex: 1;
    min-height: 0;
    padding: 8px;
    overflow: auto;
  }

  div {
    width: max-content;
    height: 24px;
  }

  button {
    width: 32px;
    padding: 2px 6px;
    border-radius: 4px;
  }

  button:hover {
    background: var(--hover);
  }

  code {
    white-space: pre;
  }
</style>
