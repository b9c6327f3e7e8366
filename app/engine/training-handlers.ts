import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { throwIfCancelled } from '../common/errors.ts';
import { findsClusters, learnerNamed } from '../model/model.ts';
import { readModelFile } from '../model/model-file.ts';
import { trainClusters } from '../model/train-clusters.ts';
import { trainModel } from '../model/train-model.ts';
import { estimateMemory } from '../model/training-memory.ts';
import { planRecipe } from '../recipe/plan.ts';
import { planClustering } from '../recipe/plan-clustering.ts';
import type { Handlers } from './call-context.ts';
import { keepModel } from './keep-model.ts';
import { resolveTable } from './resolve.ts';
import { resolveModelPath } from './resolve-model.ts';
import { resolveOutput } from './resolve-output.ts';
import { resolveProfiled, resolveRecipeAndTarget } from './resolve-training.ts';

export const trainingHandlers: Handlers<'planTraining' | 'train' | 'listModels' | 'describeModel'> = {
  async planTraining(request, context) {
    const choices = {
      ...request,
      ...(await resolveRecipeAndTarget(request)),
      holdOut: request.test === undefined,
    };
    const makePlan = findsClusters(request.learner) ? planClustering : planRecipe;
    const plan = await makePlan(context, await resolveProfiled(context, request.data), choices);
    return {
      ...plan.summary,
      memory: estimateMemory(plan, learnerNamed(request.learner), request, context.threads),
    };
  },

  async train(request, context) {
    const recipeAndTarget = await resolveRecipeAndTarget(request);
    const out =
      request.out &&
      (await resolveOutput(context, request.out, [
        request.data,
        request.test,
        typeof request.recipe === 'string' ? request.recipe : undefined,
      ]));
    const testTable = request.test === undefined ? null : await resolveTable(context, request.test);
    const dataset = await resolveProfiled(context, request.data);
    const startedAt = performance.now();
    const job = { ...request, ...recipeAndTarget, dataset: dataset.name, testTable };
    const model = await (findsClusters(job.learner) ? trainClusters : trainModel)(context, dataset, job);
    throwIfCancelled(context.signal);

    const { name, threads, ...asked } = request;
    // What a file or a relative path stood for may change, so the choices hold what it was.
    const test = request.test && existsSync(request.test) ? resolve(request.test) : request.test;
    const choices = {
      ...asked,
      data: dataset.name,
      read: undefined,
      out: undefined,
      test,
      recipe: job.recipe ?? undefined,
    };
    const trainingSeconds = (performance.now() - startedAt) / 1000;
    const info = await keepModel(context, model, { name, out: out || null, trainingSeconds, choices });
    return { ...model.report, model: info };
  },

  listModels: (_, context) => context.workspace().models.list(),

  describeModel: async ({ model }, context) =>
    (await readModelFile(await resolveModelPath(context, model))).report,
};
