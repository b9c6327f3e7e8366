import type { Failure } from '../../app/common/errors.ts';
import type { DatasetInfo } from '../../app/store/types.ts';
import { dataState } from '../data/data-state.svelte.ts';
import type { ImportDraft } from './import-draft.svelte.ts';
import { reread } from './reread.ts';

/** Leads a draft through the preview to its import. */
class ImportState {
  asking = $state.raw<{ draft: ImportDraft; finish: (name: string | null) => void } | null>(null);
  /** The draft whose import failed or was cancelled, so that its corrections are not lost. */
  unfinished = $state.raw<{ draft: ImportDraft; failure: Failure } | null>(null);

  /** Resolves to the data set, if a new one was made. */
  async review(draft: ImportDraft): Promise<DatasetInfo | null> {
    const name = await new Promise<string | null>((finish) => (this.asking = { draft, finish }));
    this.asking = null;
    return name === null ? null : this.import(draft, name);
  }

  async import(draft: ImportDraft, name: string): Promise<DatasetInfo | null> {
    let made: DatasetInfo | null = null;
    if (draft.dataset) await reread(draft.dataset, draft.read);
    else made = await dataState.import(draft.request, name);
    const { failure } = dataState.importing;
    this.unfinished = failure && { draft, failure };
    return made;
  }
}

export const importState = new ImportState();
