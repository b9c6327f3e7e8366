import type { DataSource } from '../api/fields.ts';
import type { TrainingChoices } from '../api/training.ts';
import { UserError } from '../common/errors.ts';
import { encodeLabelledRows } from '../features/encode-rows.ts';
import { permutationImportance } from '../features/permutation.ts';
import { trainStandIn } from '../features/stand-in.ts';
import type { PermutationImportance } from '../features/types.ts';
import { matchLabelledColumns } from '../model/evaluate-table.ts';
import { findsClusters, type Model } from '../model/model.ts';
import { readModelFile } from '../model/model-file.ts';
import { planOnSplit, type RecipeChoices } from '../recipe/plan.ts';
import { rankColumns } from '../recipe/selection/rank-columns.ts';
import { splitDataset, type SplitDataset } from '../recipe/split-dataset.ts';
import { namesOf } from '../recipe/steps/draft.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { choicesOf, resolveHeldOut } from './resolve-held-out.ts';
import { datasetOf, resolveModelPath } from './resolve-model.ts';
import { resolveProfiled, resolveRecipeAndTarget } from './resolve-training.ts';
import { trainingHandlers } from './training-handlers.ts';

interface OpenedModel {
  path: string;
  model: Model;
}

interface TrainingRows {
  rows: SplitDataset;
  job: Omit<TrainingChoices, keyof RecipeChoices> & RecipeChoices;
}

function refuseClusters(learner: string): void {
  if (findsClusters(learner))
    throw new UserError('Columns are ranked by how they go with the target, and clusters have none.');
}

async function openModel(context: CallContext, name: string): Promise<OpenedModel> {
  const path = await resolveModelPath(context, name);
  const model = await readModelFile(path);
  refuseClusters(model.classifier.learner);
  return { path, model };
}

/** The request for this very model: with the learner, settings and columns that any search or selection chose. */
function settledChoices(context: CallContext, { path, model }: OpenedModel): TrainingChoices {
  const { report, classifier, recipe } = model;
  return {
    ...choicesOf(context, path, model),
    ...report.settings,
    learner: classifier.learner as TrainingChoices['learner'],
    classWeights: report.classWeights,
    only: recipe.columns.map(({ name }) => name),
    include: [],
    exclude: [],
    select: undefined,
  };
}

async function splitAsAsked(context: CallContext, choices: TrainingChoices): Promise<TrainingRows> {
  const job = { ...choices, ...(await resolveRecipeAndTarget(choices)), holdOut: choices.test === undefined };
  return { job, rows: await splitDataset(context, await resolveProfiled(context, choices.data), job) };
}

async function findTrainingRows(context: CallContext, opened: OpenedModel): Promise<TrainingRows> {
  const { profile } = opened.model;
  const dataset = datasetOf(context, opened.path, opened.model);
  if (context.workspace().datasets.named(dataset)) {
    const found = await splitAsAsked(context, settledChoices(context, opened));
    if (found.rows.split.classCounts.join() === profile.classCounts.join()) return found;
  }
  throw new UserError(
    `The rows that this model was trained on cannot be found: "${dataset}" is not in this workspace as ` +
      'it was then. Train the model again here.',
  );
}

async function shuffleHeldOut(
  context: CallContext,
  { path, model }: OpenedModel,
  data: DataSource | undefined,
  options: { repeats: number; seed: number },
): Promise<PermutationImportance> {
  const { dataset, chosen, warnings, ...table } = await resolveHeldOut(context, path, model, data);
  matchLabelledColumns(model.recipe, namesOf(dataset.profile.columns));
  warnings.forEach(context.onWarning);
  const rows = await encodeLabelledRows(context, table, chosen, options.seed);
  return permutationImportance(context, model, rows, options);
}

export const featureHandlers: Handlers<'rankColumns' | 'permutationImportance' | 'retrainOnColumns'> = {
  async rankColumns(request, context) {
    if ('learner' in request) refuseClusters(request.learner);
    const { rows, job } = await ('model' in request
      ? findTrainingRows(context, await openModel(context, request.model))
      : splitAsAsked(context, request));
    return rankColumns(context, await planOnSplit(context, rows, job), { seed: job.seed, withPca: true });
  },

  async permutationImportance({ rows: measuredOn, data, repeats, ...request }, context) {
    const opened = await openModel(context, request.model);
    const options = { repeats, seed: opened.model.report.seed };
    if (measuredOn === 'test')
      return { measuredOn, ...(await shuffleHeldOut(context, opened, data, options)) };
    if (data !== undefined)
      throw new UserError(
        'Validation rows come from the training rows. Other data can stand only for the test rows.',
      );
    const { rows, job } = await findTrainingRows(context, opened);
    const { model, validation } = await trainStandIn(context, rows, job);
    return { measuredOn, ...(await permutationImportance(context, model, validation, options)) };
  },

  async retrainOnColumns({ model, columns, name, out }, context) {
    const { job } = await findTrainingRows(context, await openModel(context, model));
    const { holdOut, ...choices } = job;
    return trainingHandlers.train(
      { ...choices, recipe: job.recipe ?? undefined, only: columns, name, out },
      context,
    );
  },
};
