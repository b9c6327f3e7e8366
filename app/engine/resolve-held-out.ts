/** Finds again how a model of the workspace was trained, and the rows that it was tested on. */
import { z } from 'zod';
import type { DataSource } from '../api/fields.ts';
import { trainingChoices, type TrainingChoices } from '../api/training.ts';
import { UserError } from '../common/errors.ts';
import { requireTarget } from '../model/evaluate-table.ts';
import type { Model } from '../model/model.ts';
import { everyRow, type ProfiledDataset } from '../recipe/choose-rows.ts';
import { NO_CLASS } from '../recipe/labels.ts';
import { splitDataset } from '../recipe/split-dataset.ts';
import type { CallContext } from './call-context.ts';
import { resolveProfiled } from './resolve-training.ts';

export interface HeldOutRows {
  dataset: ProfiledDataset & { name: string };
  /** By row, 1 if it is one of them. */
  chosen: Uint8Array;
}

/** The request that trains the model again. The first release kept none, so there the report stands in. */
export function choicesOf(context: CallContext, modelPath: string, { report }: Model): TrainingChoices {
  const stored = context.workspace().models.choicesJson(modelPath);
  const { dataset: data, target, learner, seed, recipe, features: only } = report;
  const choices: unknown = stored
    ? JSON.parse(stored)
    : { data, target: target ?? undefined, learner, seed, only, recipe: recipe ?? undefined };
  return z.object(trainingChoices).parse(choices);
}

/** With `data`, every row of that instead. */
export async function resolveHeldOut(
  context: CallContext,
  modelPath: string,
  model: Model,
  data?: DataSource,
): Promise<HeldOutRows> {
  requireTarget(model.recipe);
  const choices = choicesOf(context, modelPath, model);
  const whole = data ?? choices.test;
  if (whole !== undefined) {
    const dataset = await resolveProfiled(context, whole);
    return { dataset, chosen: everyRow(dataset) };
  }
  const { report, profile } = model;
  const lost = new UserError(
    `The rows that this model was tested on cannot be found: "${report.dataset}" is not in this workspace as ` +
      'it was then. Choose labelled data that the model was not trained on.',
  );
  if (report.test === null || !context.workspace().datasets.named(report.dataset)) throw lost;
  const dataset = await resolveProfiled(context, report.dataset);
  const request = { ...choices, target: report.target, recipe: report.recipe, holdOut: true };
  const { labels, split } = await splitDataset(context, dataset, request);
  if (split.testRows !== report.test.rows || split.classCounts.join() !== profile.classCounts.join())
    throw lost;
  const chosen = everyRow(dataset);
  for (let row = 0; row < chosen.length; row++)
    chosen[row] = Number(split.isTraining[row] === 0 && labels.classes[row] !== NO_CLASS);
  return { dataset, chosen };
}
