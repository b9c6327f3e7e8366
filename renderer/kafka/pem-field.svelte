<script lang="ts">
  import { fileChooser } from '../files/file-chooser.svelte.ts';

  interface Props {
    label: string;
    placeholder: string;
    required?: boolean;
    path: string;
  }

  let { label, placeholder, required = false, path = $bindable() }: Props = $props();

  async function choose(): Promise<void> {
    path = (await fileChooser.choose('pem')) ?? path;
  }
</script>

<div class="field-row">
  <label class="field">
    <span>{label}</span>
    <input bind:value={path} title={path} {placeholder} {required} spellcheck="false" />
  </label>
  <button type="button" class="button" aria-label="Choose the {label.toLowerCase()}" onclick={choose}>
    Choose
  </button>
</div>
