<script lang="ts">
  import type { ImportPreview } from '../../app/api/data.ts';
  import type { RejectedRow } from '../../app/ingest/types.ts';
  import DataTable from '../components/data-table.svelte';
  import Tabs from '../components/tabs.svelte';
  import { countOf, fileName, formatBytes, formatCount } from '../format.ts';
  import type { ImportDraft } from './import-draft.svelte.ts';
  import PreviewColumns from './preview-columns.svelte';
  import PreviewLines from './preview-lines.svelte';
  import PreviewRows from './preview-rows.svelte';

  const TABS = ['Rows', 'Columns', 'Text', 'Rejected', 'Files'] as const;
  const REJECTED_COLUMNS = [
    { title: 'Line', width: 80, numeric: true },
    { title: 'Reason', width: 300 },
    { title: 'Text' },
  ];
  const FILE_COLUMNS = [{ title: 'File' }, { title: 'Size', width: 110, numeric: true }];

  let { draft, preview }: { draft: ImportDraft; preview: ImportPreview } = $props();

  let chosen = $state<(typeof TABS)[number]>('Rows');

  const counts = $derived({
    Rows: preview.rows.length,
    Columns: preview.columns.length,
    Text: Infinity,
    Rejected: preview.rejected.length,
    Files: preview.fileCount - 1,
  });
  const names = $derived(TABS.filter((name) => counts[name] > 0));
  const tab = $derived(names.includes(chosen) ? chosen : 'Text');
  const notes = $derived({
    Rows: `The first ${countOf(counts.Rows, 'row')} · ${countOf(counts.Columns, 'column')}`,
    Columns: 'Kinds are judged again on all the rows',
    Text: 'Press a line’s number to start there',
    Rejected: 'These rows would be left out',
    Files: `${formatCount(preview.files.length)} of ${countOf(preview.fileCount, 'file')}`,
  });
</script>

<Tabs
  {names}
  bind:selected={() => tab, (name) => (chosen = name)}
  counts={{ Rejected: counts.Rejected }}
  note={notes[tab]}
/>
{#if tab === 'Rows'}
  <PreviewRows {preview} />
{:else if tab === 'Columns'}
  <PreviewColumns {draft} />
{:else if tab === 'Text'}
  <PreviewLines
    lines={preview.lines}
    skipped={preview.layout.skipLines}
    onstart={(skipLines) => draft.setLayout({ skipLines })}
  />
{:else if tab === 'Rejected'}
  <DataTable label="Rows that would be rejected" columns={REJECTED_COLUMNS} rows={preview.rejected}>
    {#snippet cells({ file, line, reason, text }: RejectedRow)}
      <td class="number">{formatCount(line)}</td>
      {@const problem = file ? `In ${fileName(file)}: ${reason}` : reason}
      <td title={problem}>{problem}</td>
      <td class="muted" title={text}><code>{text}</code></td>
    {/snippet}
  </DataTable>
{:else}
  <DataTable label="Files to import" columns={FILE_COLUMNS} rows={preview.files}>
    {#snippet cells({ name, bytes }: ImportPreview['files'][number])}
      <td title={name}>{name}</td>
      <td class="number">{formatBytes(bytes)}</td>
    {/snippet}
  </DataTable>
{/if}
