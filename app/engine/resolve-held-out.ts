/** Finds again how a model of the workspace was trained, and the rows that it was tested on. */
import { z } from 'zod';
import type { DataSource } from '../api/fields.ts';
import { trainingChoices, type TrainingChoices } from '../api/training.ts';
import { UserError } from '../common/errors.ts';
import { inTurns } from '../common/in-turns.ts';
import { giveMetrics } from '../explain/check-rows.ts';
import type { ChosenScoring } from '../explain/chosen-scorer.ts';
import { adaptSpelling } from '../model/adapt-spelling.ts';
import { forScoring } from '../model/chunk-scorer.ts';
import { requireTarget } from '../model/evaluate-table.ts';
import type { Model, ScoringModel } from '../model/model.ts';
import { everyRow, type ProfiledDataset } from '../recipe/choose-rows.ts';
import { NO_CLASS } from '../recipe/labels.ts';
import { type ColumnMatch, matchColumns } from '../recipe/match-columns.ts';
import { splitDataset } from '../recipe/split-dataset.ts';
import type { CallContext } from './call-context.ts';
import { resolveProfile } from './resolve.ts';
import { datasetOf } from './resolve-model.ts';
import { resolveProfiled } from './resolve-training.ts';

/** Its `model` reads the data set as that is spelled. */
export interface HeldOutRows extends ChosenScoring, ColumnMatch {
  dataset: ProfiledDataset & { name: string };
}

/** The request that trains the model again. The first release kept none, so there the report stands in. */
export function choicesOf(context: CallContext, modelPath: string, model: Model): TrainingChoices {
  const { report } = model;
  const stored = context.workspace().models.choicesJson(modelPath);
  const { target, learner, seed, recipe, features: only, settings, classWeights } = report;
  const choices: unknown = stored
    ? JSON.parse(stored)
    : {
        ...settings,
        data: datasetOf(context, modelPath, model),
        target: target ?? undefined,
        learner,
        seed,
        only,
        classWeights,
        split: report.split,
        recipe: recipe ?? undefined,
      };
  return z.object(trainingChoices).parse(choices);
}

export async function wholeOf(
  context: CallContext,
  { recipe, ...model }: ScoringModel,
  data: DataSource,
): Promise<HeldOutRows> {
  const dataset = await resolveProfiled(context, data);
  const columns = dataset.profile.columns.map(({ name }) => name);
  const read = context.workspace().datasets.named(dataset.name)?.info.read;
  const { positions } = matchColumns(recipe, columns);
  const clues = positions.map((position) => dataset.profile.columns[position]?.clues ?? {});
  const spelled = { ...model, recipe: adaptSpelling(recipe, { columns, read }, clues) };
  return rowsOf(dataset, everyRow(dataset), spelled);
}

function rowsOf(dataset: HeldOutRows['dataset'], chosen: Uint8Array, model: ScoringModel): HeldOutRows {
  const columns = dataset.profile.columns.map(({ name }) => name);
  return {
    dataset,
    chosen,
    path: dataset.path,
    model: forScoring(model),
    ...matchColumns(model.recipe, columns),
  };
}

async function splitAgain(
  context: CallContext,
  model: Model,
  choices: TrainingChoices,
): Promise<HeldOutRows> {
  const { recipe } = model.report;
  const name = String(choices.data);
  // Not by `resolveProfiled`, to which a file of the same name would come first.
  const stored = context.workspace().datasets.named(name);
  if (!stored) throw new UserError(`"${name}" is not in this workspace.`);
  const dataset = { name, path: stored.path, profile: await resolveProfile(context, stored) };
  const target = model.report.target ?? requireTarget(model.recipe);
  const { labels, split } = await splitDataset(context, dataset, {
    ...choices,
    target,
    recipe,
    holdOut: true,
  });
  const chosen = everyRow(dataset);
  await inTurns(chosen.length, context.signal, (start, end) => {
    for (let row = start; row < end; row++)
      chosen[row] = Number(split.isTraining[row] === 0 && labels.classes[row] !== NO_CLASS);
  });
  return rowsOf(dataset, chosen, model);
}

async function findTestRows(context: CallContext, modelPath: string, model: Model): Promise<HeldOutRows> {
  const { test, stream } = model.report;
  if (stream) throw new UserError('They passed by in a stream.');
  if (!test) throw new UserError('None were held out.');
  const choices = choicesOf(context, modelPath, model);
  const rows = await (choices.test
    ? wholeOf(context, model, choices.test)
    : splitAgain(context, model, choices));
  if (await giveMetrics(context, rows, test)) return rows;
  throw new UserError(`"${rows.dataset.name}" no longer gives the same rows.`);
}

/** Finding them takes a pass over the data set, so they are kept for as long as the model is. */
const found = new WeakMap<Model, HeldOutRows>();

/** With `data`, every row of that instead. */
export async function resolveHeldOut(
  context: CallContext,
  modelPath: string,
  model: Model,
  data?: DataSource,
): Promise<HeldOutRows> {
  requireTarget(model.recipe);
  if (data !== undefined) return wholeOf(context, model, data);
  const known = found.get(model);
  if (known && context.workspace().datasets.named(known.dataset.name)?.path === known.path) return known;
  try {
    const rows = await findTestRows(context, modelPath, model);
    found.set(model, rows);
    return rows;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(
      `The rows that this model was tested on cannot be found. ${error.message} ` +
        'Choose labelled data that the model was not trained on.',
    );
  }
}
