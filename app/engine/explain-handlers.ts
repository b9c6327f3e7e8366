import { sharedArray, sum } from '../common/arrays.ts';
import { UserError } from '../common/errors.ts';
import { listNames } from '../common/wording.ts';
import { collectJob } from '../common/worker-pool.ts';
import { oneAnswerWarning } from '../evaluate/one-answer.ts';
import { drawableTrees, drawTree } from '../explain/draw-tree.ts';
import { explainRowJob } from '../explain/explain-row.ts';
import { inputFields } from '../explain/input-fields.ts';
import { listRows } from '../explain/list-rows.ts';
import { LISTED_ROWS } from '../explain/thresholds.ts';
import { forScoring } from '../model/chunk-scorer.ts';
import { matchLabelledColumns } from '../model/evaluate-table.ts';
import { spreadSample } from '../profile/row-sample.ts';
import { chosenRowsAt } from '../recipe/split.ts';
import type { Handlers } from './call-context.ts';
import { openRecentModel } from './recent-model.ts';
import { resolveHeldOut, wholeOf } from './resolve-held-out.ts';
import { datasetOf } from './resolve-model.ts';

function someOf(chosen: Uint8Array): Uint8Array {
  const some = sharedArray(Uint8Array, chosen.length);
  for (const row of chosenRowsAt(chosen, spreadSample(sum(chosen), LISTED_ROWS, 1))) some[row] = 1;
  return some;
}

export const explainHandlers: Handlers<'inspectModel' | 'drawTree' | 'explainRow' | 'listHeldOutRows'> = {
  async inspectModel(request, context) {
    const { model } = await openRecentModel(context, request.model);
    const metrics = model.report.test ?? model.report.train;
    return {
      oneAnswerWarning: metrics && oneAnswerWarning(metrics),
      trees: drawableTrees(model).length,
      inputs: inputFields(model),
    };
  },

  drawTree: async ({ model, tree, path }, context) =>
    drawTree((await openRecentModel(context, model)).model, tree, path),

  async explainRow({ values, label, ...request }, context) {
    const { model } = await openRecentModel(context, request.model);
    const names = model.recipe.inputs.map(({ name }) => name);
    if (values.length !== names.length)
      throw new UserError(`Give one value for each of the model's columns: ${listNames(names)}.`);
    if (label !== undefined && !model.labels.includes(label))
      throw new UserError(`The model has no class "${label}". It has ${listNames(model.labels)}.`);
    const setup = { model: forScoring(model), featureCounts: model.profile.featureCounts };
    const question = { values, label: label === undefined ? undefined : model.labels.indexOf(label) };
    return (await collectJob(context, explainRowJob, setup, [question]))[0];
  },

  async listHeldOutRows({ data, cell, ...request }, context) {
    const { path, model } = await openRecentModel(context, request.model);
    const { dataset, chosen, warnings, ...scoring } = model.recipe.target
      ? await resolveHeldOut(context, path, model, data)
      : await wholeOf(context, model, data ?? datasetOf(context, path, model));
    if (cell)
      matchLabelledColumns(
        model.recipe,
        dataset.profile.columns.map(({ name }) => name),
      );
    warnings.forEach(context.onWarning);
    const listing = await listRows(context, { ...scoring, chosen: cell ? chosen : someOf(chosen), cell });
    return { ...listing, dataset: dataset.name };
  },
};
