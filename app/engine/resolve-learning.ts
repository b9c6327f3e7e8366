/** What a request to learn starts from: nothing, or checkpoints. */
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { ValidRequest } from '../api.ts';
import { STREAM_LEARNERS } from '../api/learning.ts';
import { UserError } from '../common/errors.ts';
import { listNames } from '../common/wording.ts';
import { idleSettingWarnings, SETTING_NAMES, settingsOf } from '../learn/setting-names.ts';
import { type LearnerSettings, settingSchemas } from '../learn/settings.ts';
import { findsClusters, learnerNamed, type Model } from '../model/model.ts';
import { readModelFile } from '../model/model-file.ts';
import type { StreamProgress } from '../model/summary.ts';
import { ABSENT, findColumn } from '../recipe/find-column.ts';
import { NO_TARGET } from '../recipe/plan-clustering.ts';
import { isRowStep } from '../recipe/steps/row-steps.ts';
import type { StreamChoices } from '../stream/learning/fit-first-rows.ts';
import type { Resumption } from '../stream/learning/stream-trainer.ts';
import type { Enrolment } from '../stream/learning/student.ts';
import type { CallContext } from './call-context.ts';
import { readFirstRows } from './learning-checkpoints.ts';
import { resolveModelPath } from './resolve-model.ts';
import { resolveRecipeAndTarget } from './resolve-training.ts';

type Request = ValidRequest<'learn'>;

export interface LearningStart {
  enrolments: Enrolment[];
  choices: StreamChoices;
  /** Those that are known so far. */
  columns: string[];
  resumption: Resumption | null;
}

const count = z.int().nonnegative();
const progressSchema: z.ZodType<StreamProgress | undefined> = z
  .object({
    lateColumns: z.array(z.string()),
    firstRows: z.object({ id: z.uuid(), batches: count, fittedRows: count }).nullable(),
    replay: z.object({ stamp: z.string(), rows: count }).nullable(),
  })
  .optional();

/** All that learning reads from a report, which opening a model file does not check. */
const reportSchema = z.object({
  settings: z.object(settingSchemas),
  seed: z.int(),
  trainRows: count.positive(),
  stream: progressSchema,
});

const classifiersFirst = (left: string, right: string): number =>
  Number(findsClusters(left)) - Number(findsClusters(right));

function givenSettings(request: Request): LearnerSettings {
  return Object.fromEntries(
    SETTING_NAMES.flatMap((name) => (request[name] === undefined ? [] : [[name, request[name]]])),
  );
}

async function startAfresh(context: CallContext, request: Request): Promise<LearningStart> {
  const { exclude, include, only, seed = 1, classWeights = 'none' } = request;
  const learners = [...new Set(request.learners ?? ['naive-bayes'])].sort(classifiersFirst);
  const { recipe, target } = await resolveRecipeAndTarget({ ...request, learner: learners[0] });
  const rowStep = recipe?.steps.find(isRowStep);
  if (rowStep) {
    throw new UserError(
      `The recipe's "${rowStep.step}" step chooses rows, which cannot be done on a stream. Take it out of the recipe.`,
    );
  }
  const taken = [...new Set(learners.flatMap((name) => settingsOf(learnerNamed(name))))].filter(
    (name) => name !== 'epochs',
  );
  idleSettingWarnings(`${learners.join(' or ')} on a stream`, taken, request).forEach(context.onWarning);
  const options = { ...givenSettings(request), seed, classWeights };
  const clustersOnly = findsClusters(learners[0]);
  return {
    enrolments: learners.map((learner) => ({ learner, options })),
    choices: { target, recipe, exclude, include, only, seed, clustersOnly, read: context.read },
    columns: [],
    resumption: null,
  };
}

async function readCheckpoint(context: CallContext, location: string): Promise<Model> {
  const model = await readModelFile(await resolveModelPath(context, location));
  const { learner } = model.classifier;
  if (!STREAM_LEARNERS.some((name) => name === learner))
    throw new UserError(
      `A ${learner} model cannot go on learning. These can: ${STREAM_LEARNERS.join(', ')}.`,
    );
  if (!reportSchema.safeParse(model.report).success)
    throw new UserError(`The model ${location} is damaged: it does not say how it was trained.`);
  return model;
}

/** What a checkpoint has decided cannot be changed, but a script may say it again. */
function checkAgreement(context: CallContext, request: Request, models: Model[]): void {
  const [{ recipe, report }] = models;
  const learners = models.map(({ classifier }) => classifier.learner);
  const isAlike = (model: Model): boolean =>
    model.report.trainRows === report.trainRows &&
    isDeepStrictEqual({ ...model.recipe, target: null }, { ...recipe, target: null }) &&
    (model.recipe.target === null || isDeepStrictEqual(model.labels, models[0].labels));
  if (!models.every(isAlike) || new Set(learners).size < learners.length)
    throw new UserError('Only the checkpoints of one run, one for each learner, can be resumed together.');
  if (request.learners && !isDeepStrictEqual(new Set(request.learners), new Set(learners)))
    throw new UserError(
      `What is resumed is ${listNames(learners)}. Leave the learners out, or start afresh.`,
    );
  if (
    report.target !== null &&
    request.target !== undefined &&
    findColumn([report.target], request.target) === ABSENT
  )
    throw new UserError(`The model predicts "${report.target}", and not "${request.target}".`);
  const { exclude, include, only, seed, classWeights } = request;
  const chosen = [request.recipe, seed, classWeights, ...exclude, ...include, ...only];
  if ([...chosen, ...Object.values(givenSettings(request))].some((choice) => choice !== undefined))
    context.onWarning(
      'A resumed model keeps its own columns, recipe and settings. Those given now are not used.',
    );
}

async function resume(context: CallContext, request: Request): Promise<LearningStart> {
  const models = await Promise.all(request.resume.map((location) => readCheckpoint(context, location)));
  models.sort((left, right) => classifiersFirst(left.classifier.learner, right.classifier.learner));
  checkAgreement(context, request, models);
  const [{ recipe, report }] = models;
  const unsettled = report.stream?.firstRows;
  const stored = unsettled ? await readFirstRows(context, unsettled) : null;
  if (unsettled && !stored)
    context.onWarning("This workspace does not have the model's first rows, so its recipe stays as it is.");
  const choices = stored?.choices ?? {
    ...{ exclude: [], include: [], only: [], read: {}, recipe: report.recipe, seed: report.seed },
    target: report.target ?? NO_TARGET,
  };
  return {
    enrolments: models.map(({ classifier: { learner }, report: { settings, seed, classWeights } }) => ({
      learner,
      options: { ...settings, seed, classWeights },
    })),
    choices: { ...choices, clustersOnly: report.target === null },
    columns: stored?.columns ?? recipe.trainingColumns,
    resumption: { models, firstRows: stored?.firstRows ?? null },
  };
}

export function resolveLearning(context: CallContext, request: Request): Promise<LearningStart> {
  return (request.resume.length > 0 ? resume : startAfresh)(context, request);
}
