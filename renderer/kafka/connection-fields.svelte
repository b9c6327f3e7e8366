<script lang="ts">
  import type { SecretStatus } from '../../preload/secrets.ts';
  import { MECHANISMS, toConnection, type ConnectionDraft } from './connection-draft.ts';
  import PemField from './pem-field.svelte';
  import { secretKeeper } from './secrets.ts';

  const PLACES: Record<SecretStatus['place'], string> = {
    encrypted: 'Secrets are encrypted by your system and kept outside the workspace.',
    app: 'This system has no keyring to encrypt with, so secrets are kept in memory until Riparian quits.',
    page: 'Secrets are kept in this page’s memory until you reload or close it. Without a password here, the server’s RIPARIAN_KAFKA_PASSWORD is used.',
  };

  let { draft = $bindable(), isNew }: { draft: ConnectionDraft; isNew: boolean } = $props();

  let status = $state.raw<SecretStatus | null>(null);

  const hasKey = $derived(draft.usesTls && draft.keyFile !== '');
  const hasSecrets = $derived(draft.mechanism !== null || hasKey);

  // Asked again after each edit, because an edited connection does not get the old secrets.
  $effect(() => {
    if (!hasSecrets) return;
    let isCurrent = true;
    void secretKeeper.describeSecrets(toConnection(draft)).then((found) => isCurrent && (status = found));
    return () => (isCurrent = false);
  });
</script>

<label class="field half">
  <span>Name</span>
  <input bind:value={draft.name} required pattern=".*\S.*" disabled={!isNew} spellcheck="false" />
</label>
<label class="field half">
  <span>Brokers</span>
  <input bind:value={draft.brokers} required placeholder="host:9092, host:9093" spellcheck="false" />
</label>
<label class="field half">
  <span>Authentication</span>
  <select bind:value={draft.mechanism}>
    <option value={null}>None</option>
    {#each Object.entries(MECHANISMS) as [mechanism, name] (mechanism)}
      <option value={mechanism}>{name}</option>
    {/each}
  </select>
</label>
<label class="field half">
  <span>Encryption</span>
  <select bind:value={draft.usesTls}>
    <option value={false}>None</option>
    <option value={true}>TLS</option>
  </select>
</label>
{#if draft.mechanism}
  <label class="field half">
    <span>User name</span>
    <input bind:value={draft.username} required autocomplete="off" spellcheck="false" />
  </label>
  <label class="field half">
    <span>Password</span>
    <input
      type="password"
      autocomplete="off"
      placeholder={status?.kept.includes('password') ? 'Unchanged' : ''}
      bind:value={draft.password}
    />
  </label>
{/if}
{#if draft.usesTls}
  <hr />
  <PemField label="Certificate authority" placeholder="The system’s" bind:path={draft.caFile} />
  <PemField
    label="Client certificate"
    placeholder="None"
    required={hasKey}
    bind:path={draft.certificateFile}
  />
  {#if draft.certificateFile || hasKey}
    <PemField label="Client key" placeholder="" required bind:path={draft.keyFile} />
    <label class="field half">
      <span>Key passphrase</span>
      <input
        type="password"
        autocomplete="off"
        placeholder={status?.kept.includes('keyPassphrase') ? 'Unchanged' : 'None'}
        bind:value={draft.keyPassphrase}
      />
    </label>
  {/if}
{/if}
{#if hasSecrets && status}<p class="muted small">{PLACES[status.place]}</p>{/if}
