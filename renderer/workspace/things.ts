/** What can be renamed or deleted, with the words to ask first. */
import type { Method, RequestOf } from '../../app/api.ts';
import type { DatasetInfo, Leftover, ModelInfo } from '../../app/store/types.ts';
import type { RunInfo } from '../../app/stream/types.ts';
import { formatBytes } from '../format.ts';

export type Change = { [M in Method]: { method: M; request: RequestOf<M> } }[Method];

export interface Thing {
  /** As in "Delete run 3?". */
  label: string;
  /** What goes with it, and what stays. */
  loss: string;
  /** Files to look at first. */
  files?: string[];
  remove: Change;
  renaming?: { name: string; to: (name: string) => Change };
}

export function datasetThing({ name: dataset, bytes }: DatasetInfo): Thing {
  return {
    label: `data set ${dataset}`,
    loss:
      `This frees ${formatBytes(bytes)}, and also deletes its working recipe. The files that it came from stay. ` +
      'Its models stay too, but can no longer show their test rows.',
    remove: { method: 'deleteDataset', request: { dataset } },
    renaming: { name: dataset, to: (name) => ({ method: 'renameDataset', request: { dataset, name } }) },
  };
}

export function modelThing({ name: model, bytes }: ModelInfo): Thing {
  return {
    label: `model ${model}`,
    loss: `This frees ${formatBytes(bytes)}, and cannot be undone. Its runs and exported copies stay.`,
    remove: { method: 'deleteModel', request: { model } },
    renaming: { name: model, to: (name) => ({ method: 'renameModel', request: { model, name } }) },
  };
}

export function runThing({ id: run, name }: Pick<RunInfo, 'id' | 'name'>): Thing {
  return {
    label: `run ${run}`,
    loss: 'Its windows, predictions and rejected messages are removed for good. A consumer group keeps its place.',
    remove: { method: 'deleteRun', request: { run } },
    renaming: { name: name ?? '', to: (name) => ({ method: 'renameRun', request: { run, name } }) },
  };
}

export function leftoverThing({ kind, title, loss, bytes, paths }: Leftover): Thing {
  return {
    label: title.toLowerCase(),
    loss: `${loss} This frees ${formatBytes(bytes)}.`,
    files: paths,
    remove: { method: 'clearLeftovers', request: { kinds: [kind] } },
  };
}
