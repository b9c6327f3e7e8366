import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import type { ValidRequest } from '../api.ts';
import { trainingChoices } from '../api/training.ts';
import { holding } from '../common/atomic-file.ts';
import { throwIfCancelled } from '../common/errors.ts';
import { SETTING_NAMES } from '../learn/setting-names.ts';
import type { Model } from '../model/model.ts';
import type { ProfiledDataset } from '../recipe/choose-rows.ts';
import type { ModelInfo } from '../store/types.ts';
import type { SearchJob } from '../tune/search.ts';
import type { CallContext } from './call-context.ts';
import { keepModel } from './keep-model.ts';
import { identity } from './look-up.ts';
import { resolveTable } from './resolve.ts';
import { resolveOutput } from './resolve-output.ts';
import { resolveProfiled, resolveRecipeAndTarget } from './resolve-training.ts';

const TESTED_ON_TRAINING_ROWS =
  'The test set is training data, so the test metrics are too good. Without a test set, rows are held out.';

/** Finds what a request names, has `train` make the model, and keeps it. `out` may not be one of `otherInputs`. */
export async function trainAndKeep<Trained extends Model>(
  context: CallContext,
  request: ValidRequest<'train' | 'tune'>,
  otherInputs: string[],
  train: (dataset: ProfiledDataset, job: SearchJob) => Promise<Trained>,
): Promise<Trained['report'] & { model: ModelInfo }> {
  const recipeAndTarget = await resolveRecipeAndTarget(request);
  const recipeFile = typeof request.recipe === 'string' ? request.recipe : undefined;
  const inputs = [request.data, request.test, recipeFile, ...otherInputs];
  const out = request.out ? await resolveOutput(context, request.out, 'riparian', inputs) : null;
  const testTable = request.test === undefined ? null : await resolveTable(context, request.test);
  const dataset = await resolveProfiled(context, request.data);
  const startedAt = performance.now();
  const job = { ...request, ...recipeAndTarget, dataset: dataset.name, testTable, onTrial: context.emit };
  const model = await holding(dataset.path, () => train(dataset, job));
  throwIfCancelled(context.signal);

  const source = context.workspace().datasets.at(dataset.path)?.info.source ?? [];
  const trainedOn = [request.data, dataset.name, source].flat().map(identity);
  if (request.test !== undefined && trainedOn.includes(identity(request.test))) {
    model.report.warnings.push(TESTED_ON_TRAINING_ROWS);
    context.onWarning(TESTED_ON_TRAINING_ROWS);
  }

  // It may have been renamed meanwhile.
  model.report.dataset = context.workspace().datasets.at(dataset.path)?.info.name ?? dataset.name;
  const { best } = model.report;
  const choices = z.object(trainingChoices).parse({
    ...request,
    // What a file, a relative path or a search stood for may change, so the choices hold what it was.
    data: model.report.dataset,
    test: request.test && existsSync(request.test) ? resolve(request.test) : request.test,
    recipe: job.recipe ?? undefined,
    ...(best && {
      learner: best.learner,
      classWeights: best.classWeights,
      ...Object.fromEntries(SETTING_NAMES.map((name) => [name, best.settings[name]])),
    }),
    read: undefined,
    threads: undefined,
  });
  const trainingSeconds = (performance.now() - startedAt) / 1000;
  const info = await keepModel(context, model, { name: request.name, out, trainingSeconds, choices });
  return { ...model.report, model: info };
}
