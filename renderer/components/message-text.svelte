<!-- The text of the message that is selected in the table above, which shows only one line of it. -->
<script lang="ts">
  import { keyboardScroll } from './keyboard-scroll.ts';

  let { text }: { text: string } = $props();
</script>

<section aria-label="Text of the message" {@attach keyboardScroll}><code>{text}</code></section>

<style>
  section {
    flex: none;
    max-height: 132px;
    padding: 10px var(--gutter);
    overflow-y: auto;
    border-top: 1px solid var(--line);
    background: var(--panel);
    white-space: pre-wrap;
    word-break: break-all;
  }
</style>
