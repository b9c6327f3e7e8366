import { UserError } from '../common/errors.ts';
import { LEARNERS } from '../learn/learners.ts';
import { findsClusters, learnerNamed, type Model } from '../model/model.ts';
import { readModelFile } from '../model/model-file.ts';
import { trainClusters } from '../model/train-clusters.ts';
import { trainModel } from '../model/train-model.ts';
import { estimateMemory } from '../model/training-memory.ts';
import { planRecipe } from '../recipe/plan.ts';
import { planClustering } from '../recipe/plan-clustering.ts';
import { autoModel } from '../tune/auto-model.ts';
import { parseGrids, readGridFile } from '../tune/grid.ts';
import { tuneModel } from '../tune/tune-model.ts';
import type { Handlers } from './call-context.ts';
import { datasetOf, resolveModelPath } from './resolve-model.ts';
import { resolveProfiled, resolveRecipeAndTarget } from './resolve-training.ts';
import { trainWithSpark } from './spark-handler.ts';
import { trainAndKeep } from './train-and-keep.ts';

export const trainingHandlers: Handlers<
  'planTraining' | 'train' | 'tune' | 'listLearners' | 'listModels' | 'describeModel'
> = {
  async planTraining(request, context) {
    const choices = {
      ...request,
      ...(await resolveRecipeAndTarget(request)),
      holdOut: request.test === undefined,
    };
    const makePlan = findsClusters(request.learner) ? planClustering : planRecipe;
    const plan = await makePlan(context, await resolveProfiled(context, request.data), choices);
    // `auto` skips what does not fit, so the default learner stands for it.
    const learner = learnerNamed(request.learner === 'auto' ? 'forest' : request.learner);
    return { ...plan.summary, memory: estimateMemory(plan, learner, request, context.threads) };
  },

  train(request, context) {
    if (request.spark !== undefined) return trainWithSpark(context, request, request.spark);
    if (request.shards !== undefined) throw new UserError('--shards is for --spark.');
    return trainAndKeep(context, request, [], (dataset, job): Promise<Model> => {
      if (job.learner === 'auto') return autoModel(context, dataset, { ...job, budget: request.budget });
      for (const name of ['budget', 'metric'] as const)
        if (request[name] !== undefined)
          context.onWarning(`--${name} has no effect on ${job.learner}. It is for auto.`);
      return (findsClusters(job.learner) ? trainClusters : trainModel)(context, dataset, job);
    });
  },

  async tune(request, context) {
    const { grid } = request;
    const file = typeof grid === 'string' ? [grid] : [];
    const grids = typeof grid === 'string' ? await readGridFile(grid) : grid && parseGrids(grid, 'The grid');
    return trainAndKeep(context, request, file, (dataset, job) =>
      tuneModel(context, dataset, { ...request, ...job, grids: grids ?? null }),
    );
  },

  listLearners: () => Object.fromEntries([...LEARNERS].map(([name, { searchSpace }]) => [name, searchSpace])),

  listModels: (_, context) => context.workspace().models.list(),

  async describeModel(request, context) {
    const path = await resolveModelPath(context, request.model);
    const model = await readModelFile(path);
    return { ...model.report, dataset: datasetOf(context, path, model) };
  },
};
