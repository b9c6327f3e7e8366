<script lang="ts">
  import type { ImportPreview } from '../../app/api/data.ts';
  import { keyboardScroll } from '../components/keyboard-scroll.ts';
  import { countOf } from '../format.ts';

  /** More would make the dialog slow to answer. The Columns tab lists them all. */
  const MAX_COLUMNS = 100;

  let { preview }: { preview: ImportPreview } = $props();

  const columns = $derived(preview.columns.slice(0, MAX_COLUMNS));
  const hidden = $derived(preview.columns.length - columns.length);
</script>

<div {@attach keyboardScroll}>
  <table aria-label="First rows">
    <thead>
      <tr>
        {#each columns as { name, kind }, index (index)}
          <th class:number={kind === 'number'} title={name}>{name}<br /><span class="tag">{kind}</span></th>
        {/each}
        <td class="rest muted">{hidden > 0 ? `And ${countOf(hidden, 'other column')}` : ''}</td>
      </tr>
    </thead>
    <tbody>
      {#each preview.rows as row, rowIndex (rowIndex)}
        <tr>
          {#each columns as { kind, missingWords }, index (index)}
            {@const isMissing = missingWords.includes(row[index])}
            <td
              class:number={kind === 'number'}
              class:missing={isMissing}
              title={isMissing ? 'Missing' : row[index]}
            >
              {row[index]}
            </td>
          {/each}
          <td></td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    flex: 1;
    min-height: 0;
    overflow: auto;
  }

  table {
    min-width: 100%;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }

  th,
  td {
    max-width: 240px;
    height: 28px;
    padding: 0 12px;
    overflow: hidden;
    border-bottom: 1px solid var(--line);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  :is(th, td):first-child {
    padding-left: var(--gutter);
  }

  thead tr > * {
    position: sticky;
    top: 0;
    height: 56px;
    background: var(--background);
    line-height: 20px;
  }

  th {
    font-weight: 600;
  }

  th:not(.number) {
    text-align: left;
  }

  .rest {
    width: 100%;
  }

  .missing {
    color: var(--muted);
    text-decoration: line-through;
  }
</style>
