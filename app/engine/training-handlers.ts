import { rm } from 'node:fs/promises';
import { throwIfCancelled } from '../common/errors.ts';
import { learnerNamed } from '../model/model.ts';
import { readModelFile, writeModelFile } from '../model/model-file.ts';
import { trainModel } from '../model/train-model.ts';
import { estimateMemory } from '../model/training-memory.ts';
import { planRecipe } from '../recipe/plan.ts';
import type { Handlers } from './call-context.ts';
import { resolveTable } from './resolve.ts';
import { resolveModelPath } from './resolve-model.ts';
import { resolveOutput } from './resolve-output.ts';
import { resolveProfiled, resolveRecipeAndTarget } from './resolve-training.ts';

function slug(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['model']).join('-');
}

export const trainingHandlers: Handlers<'planTraining' | 'train' | 'listModels' | 'describeModel'> = {
  async planTraining(request, context) {
    const choices = {
      ...request,
      ...(await resolveRecipeAndTarget(request)),
      holdOut: request.test === undefined,
    };
    const plan = await planRecipe(context, await resolveProfiled(context, request.data), choices);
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
    const model = await trainModel(context, dataset, job);
    throwIfCancelled(context.signal);

    const { report } = model;
    const path = context.workspace().newFilePath('models');
    try {
      const bytes = await writeModelFile(path, model);
      if (out) await out.write((file) => writeModelFile(file, model));
      const info = context.workspace().models.add({
        name: request.name ?? `${slug(report.target)}-${report.learner}`,
        path,
        learner: report.learner,
        target: report.target,
        dataset: report.dataset,
        testAccuracy: report.test?.accuracy ?? null,
        bytes,
        trainingSeconds: (performance.now() - startedAt) / 1000,
        createdAt: new Date().toISOString(),
      });
      return { ...report, model: info };
    } catch (error) {
      await rm(path, { force: true });
      throw error;
    }
  },

  listModels: (_, context) => context.workspace().models.list(),

  describeModel: async ({ model }, context) =>
    (await readModelFile(await resolveModelPath(context, model))).report,
};
