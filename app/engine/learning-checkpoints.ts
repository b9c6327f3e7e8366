/**
 * Where a run that learns keeps its models as it goes: in the user's file, or else in the workspace. The first rows
 * of a recipe that is not settled stay in the workspace, so that a model file never holds anyone's rows.
 */
import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { writeAtomically } from '../common/atomic-file.ts';
import type { Model } from '../model/model.ts';
import { writeModelFile } from '../model/model-file.ts';
import type { StreamProgress } from '../model/summary.ts';
import { FirstRows } from '../stream/learning/first-rows.ts';
import type { StreamChoices } from '../stream/learning/fit-first-rows.ts';
import type { Cells } from '../stream/learning/stream-columns.ts';
import type { StreamTrainer } from '../stream/learning/stream-trainer.ts';
import type { CallContext } from './call-context.ts';
import type { Output } from './resolve-output.ts';

interface StoredFirstRows {
  choices: StreamChoices;
  columns: string[];
  batches: Cells[][];
}

const folderOf = (context: CallContext): string => join(context.workspace().directory, 'checkpoints');
const firstRowsPath = (context: CallContext, id: string): string =>
  join(folderOf(context), `first-rows-${id}.json`);

/** With several learners, `crime.riparian` becomes `crime-sgd.riparian` and so on. */
export function outputNames(out: string, learners: string[]): string[] {
  const stem = out.slice(0, out.length - extname(out).length);
  return learners.length === 1 ? [out] : learners.map((learner) => `${stem}-${learner}${extname(out)}`);
}

/** Null if this workspace does not have them. */
export async function readFirstRows(
  context: CallContext,
  { id, batches, fittedRows }: NonNullable<StreamProgress['firstRows']>,
): Promise<(Omit<StoredFirstRows, 'batches'> & { firstRows: FirstRows }) | null> {
  const json = await readFile(firstRowsPath(context, id), 'utf8').catch(() => null);
  if (json === null) return null;
  const stored = JSON.parse(json) as StoredFirstRows;
  return { ...stored, firstRows: new FirstRows(stored.batches.slice(0, batches), fittedRows) };
}

export class LearningCheckpoints {
  /** As they were last written. */
  models: Model[] = [];
  /** By learner. */
  readonly locations: string[];
  private readonly context: CallContext;
  private readonly trainer: StreamTrainer;
  private readonly outputs: Output[] | null;
  private readonly id = randomUUID();

  constructor(context: CallContext, trainer: StreamTrainer, run: number, outputs: Output[] | null) {
    this.context = context;
    this.trainer = trainer;
    this.outputs = outputs;
    this.locations =
      outputs?.map(({ location }) => location) ??
      trainer.students.map(({ learner }) => join(folderOf(context), `run-${run}-${learner}.riparian`));
  }

  async write(dataset: string, replay: StreamProgress['replay']): Promise<void> {
    const { context, trainer, id } = this;
    const { firstRows, choices, columns, course } = trainer;
    await mkdir(folderOf(context), { recursive: true });
    if (firstRows) {
      const stored: StoredFirstRows = { choices, columns: columns.names, batches: firstRows.batches };
      await writeAtomically(firstRowsPath(context, id), (file) => file.writeFile(JSON.stringify(stored)));
    }
    const models = await trainer.models(dataset, {
      lateColumns: [...course!.growing.lateColumns],
      firstRows: firstRows && { id, batches: firstRows.batches.length, fittedRows: firstRows.fittedRows },
      replay,
    });
    await this.writeModels(models);
    if (!firstRows) await rm(firstRowsPath(context, id), { force: true });
  }

  async writeModels(models: Model[]): Promise<void> {
    for (const [index, model] of models.entries()) {
      const write = (path: string): Promise<number> => writeModelFile(path, model);
      await (this.outputs ? this.outputs[index].write(write) : write(this.locations[index]));
    }
    this.models = models;
  }

  /** Once the workspace has the models among its own. */
  async removeOwnFiles(): Promise<void> {
    if (!this.outputs) await Promise.all(this.locations.map((path) => rm(path, { force: true })));
  }
}
