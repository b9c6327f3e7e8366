import { existsSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import type { WorkspaceUse, WorkspaceResults } from '../api/workspace.ts';
import { isDiskFull, UserError } from '../common/errors.ts';
import type { StoredDataset } from '../store/dataset-catalog.ts';
import { bytesAt, findLeftovers, LEFTOVER_KINDS, removeLeftovers } from '../store/leftovers.ts';
import type { Leftover, LeftoverKind, ModelInfo } from '../store/types.ts';
import { CATALOG_FILE } from '../store/workspace.ts';
import { RUNS_FILE } from '../stream/runs/run-database.ts';
import { RunHistory } from '../stream/runs/run-history.ts';
import type { RunInfo } from '../stream/types.ts';
import type { CallContext, Handlers } from './call-context.ts';

const MOST_NAME_LENGTH = 200;

const total = (things: { bytes: number }[]): number => things.reduce((sum, { bytes }) => sum + bytes, 0);

/** A name with a slash would be taken for a path or an address. */
function checkedName(given: string): string {
  const name = given.trim();
  if (name !== '' && name.length <= MOST_NAME_LENGTH && !/[\p{Cc}/\\]/u.test(name)) return name;
  throw new UserError(`A name has 1 to ${MOST_NAME_LENGTH} characters on one line, and no slash.`);
}

function datasetNamed(context: CallContext, name: string): StoredDataset {
  const dataset = context.workspace().datasets.named(name);
  if (!dataset) throw new UserError(`The workspace has no data set "${name}".`);
  return dataset;
}

function modelNamed(context: CallContext, name: string): ModelInfo {
  const model = context.workspace().models.named(name);
  if (!model) throw new UserError(`The workspace has no model "${name}".`);
  return model;
}

/** Even reading the runs takes a little room, and the lack of it must not stand in the way of making some. */
function historyIfAny(context: CallContext): RunHistory | null {
  if (!existsSync(join(context.workspace().directory, RUNS_FILE))) return null;
  try {
    return new RunHistory(context.runs());
  } catch (error) {
    if (!isDiskFull(error)) throw error;
    context.onWarning('The runs cannot be listed until the disk has some room.');
    return null;
  }
}

function leftoversOf(context: CallContext, kinds: LeftoverKind[], runs: RunInfo[]): Leftover[] {
  const running = runs.filter(({ status }) => status === 'running').map(({ id }) => id);
  return kinds
    .map((kind) => findLeftovers(context.workspace(), kind, running))
    .filter(({ paths }) => paths.length > 0);
}

function describeWorkspace(_: object, context: CallContext): WorkspaceUse {
  const workspace = context.workspace();
  const { directory } = workspace;
  const datasets = workspace.datasets.list().map(({ info }) => info);
  const models = workspace.models.list();
  const history = historyIfAny(context);
  const runs = history?.list().map((run) => ({ ...run, bytes: history.bytes(run.id) })) ?? [];
  const runBytes = bytesAt(join(directory, RUNS_FILE)) + bytesAt(join(directory, `${RUNS_FILE}-wal`));
  const leftovers = leftoversOf(context, LEFTOVER_KINDS, runs);
  const bytes =
    total([...datasets, ...models, ...leftovers]) + runBytes + bytesAt(join(directory, CATALOG_FILE));
  const { bavail, bsize } = statfsSync(directory);
  return { directory, bytes, freeBytes: bavail * bsize, datasets, models, runs, runBytes, leftovers };
}

export const workspaceHandlers: Handlers<keyof WorkspaceResults> = {
  describeWorkspace,

  renameDataset(request, context) {
    const name = checkedName(request.name);
    context.workspace().renameDataset(datasetNamed(context, request.dataset).info.name, name);
    return datasetNamed(context, name).info;
  },

  deleteDataset(request, context) {
    const dataset = datasetNamed(context, request.dataset);
    context.workspace().deleteDataset(dataset);
    return { freedBytes: dataset.info.bytes - bytesAt(dataset.path) };
  },

  renameModel(request, context) {
    const name = checkedName(request.name);
    context.workspace().models.rename(modelNamed(context, request.model).name, name);
    return modelNamed(context, name);
  },

  deleteModel(request, context) {
    const model = modelNamed(context, request.model);
    context.workspace().models.delete(model);
    return { freedBytes: model.bytes - bytesAt(model.path) };
  },

  renameRun: ({ run, name }, context) => new RunHistory(context.runs()).rename(run, checkedName(name)),

  clearLeftovers({ kinds }, context) {
    const leftovers = leftoversOf(context, [...new Set(kinds)], historyIfAny(context)?.list() ?? []);
    leftovers.forEach(removeLeftovers);
    return { freedBytes: total(leftovers) };
  },
};
