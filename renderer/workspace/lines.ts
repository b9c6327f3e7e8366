import type { WorkspaceUse } from '../../app/api/workspace.ts';
import { countOf, formatShortMoment } from '../format.ts';
import { learnerTitle } from '../train/wording.ts';
import { datasetThing, leftoverThing, modelThing, runThing, type Thing } from './things.ts';

/** A row of the Workspace screen. */
export interface Line {
  kind: 'Data set' | 'Model' | 'Run' | 'Leftovers';
  name: string;
  detail: string;
  /** Milliseconds since 1970. */
  madeAt?: number;
  bytes: number;
  thing: Thing;
  isRunning?: boolean;
}

export const formatMade = ({ madeAt }: Line): string =>
  madeAt === undefined ? '' : formatShortMoment(madeAt);

/** The largest first. */
export function linesOf({ datasets, models, runs, leftovers }: WorkspaceUse): Line[] {
  return [
    ...datasets.map((dataset): Line => ({
      kind: 'Data set',
      name: dataset.name,
      detail: `${countOf(dataset.rows, 'row')} from ${dataset.source}`,
      madeAt: Date.parse(dataset.importedAt),
      bytes: dataset.bytes,
      thing: datasetThing(dataset),
    })),
    ...models.map((model): Line => ({
      kind: 'Model',
      name: model.name,
      detail: `${learnerTitle(model.learner)}, trained on ${model.dataset}`,
      madeAt: Date.parse(model.createdAt),
      bytes: model.bytes,
      thing: modelThing(model),
    })),
    ...runs.map((run): Line => ({
      kind: 'Run',
      name: run.name ?? `Run ${run.id}`,
      detail: `${run.source} · ${run.model}`,
      madeAt: run.startedAt,
      bytes: run.bytes,
      thing: runThing(run),
      isRunning: run.status === 'running',
    })),
    ...leftovers.map((leftover): Line => ({
      kind: 'Leftovers',
      name: leftover.title,
      detail: leftover.loss,
      bytes: leftover.bytes,
      thing: leftoverThing(leftover),
    })),
  ].sort((left, right) => right.bytes - left.bytes);
}
