<script lang="ts">
  import { untrack } from 'svelte';
  import type { Step } from '../../app/recipe/definition.ts';
  import FormDialog from '../components/form-dialog.svelte';
  import { formatCount } from '../format.ts';
  import { type OfferedColumn, valuesOf } from './step-columns.ts';
  import { draftFault, draftOf, fieldsOf, newDraft, stepOf } from './step-draft.ts';
  import StepField from './step-field.svelte';
  import { STEP_KINDS, type StepName } from './step-kinds.ts';

  interface Props {
    name: StepName;
    /** The step to edit, unless it is new. */
    original?: Step;
    /** As they are where the step stands. */
    columns: OfferedColumn[];
    onsave: (step: Step) => void;
    onclose: () => void;
  }

  let { name, original, columns, onsave, onclose }: Props = $props();

  const draft = $state(untrack(() => (original ? draftOf(original) : newDraft(name))));
  let wasSubmitted = $state(false);

  const fault = $derived(draftFault(name, draft));
  const values = $derived(
    valuesOf(columns, [draft.column ?? draft.columns ?? []].flat() as string[]).map(({ value, count }) => ({
      value,
      note: count > 0 ? formatCount(count) : '',
    })),
  );

  async function submit(): Promise<boolean> {
    wasSubmitted = true;
    if (fault === null) onsave(stepOf(name, $state.snapshot(draft)));
    return fault === null;
  }
</script>

<FormDialog
  title={STEP_KINDS[name].title}
  action={original ? 'Apply' : 'Add'}
  width={520}
  failure={wasSubmitted && fault ? fault : undefined}
  onsubmit={submit}
  {onclose}
>
  <p class="muted">{STEP_KINDS[name].hint}</p>
  {#each fieldsOf(name, draft) as field (field.label)}
    <StepField {field} {columns} {values} bind:value={draft[field.key]} />
  {/each}
</FormDialog>

<style>
  p {
    margin-top: -10px;
  }
</style>
