import { positionOfLargest } from '../common/arrays.ts';
import { counted } from '../common/wording.ts';
import { absentImportanceWarnings } from '../model/absent-importance.ts';
import { evaluateTable, requireTarget } from '../model/evaluate-table.ts';
import { readModelFile } from '../model/model-file.ts';
import { predictTable } from '../model/predict-table.ts';
import type { Handlers } from './call-context.ts';
import { resolveTable } from './resolve.ts';
import { resolveModelPath } from './resolve-model.ts';
import { resolveOutput } from './resolve-output.ts';

export const scoringHandlers: Handlers<'evaluate' | 'predict'> = {
  async evaluate(request, context) {
    const model = await readModelFile(await resolveModelPath(context, request.model));
    requireTarget(model.recipe);
    const table = await resolveTable(context, request.data);
    const { metrics, ...leftOut } = await evaluateTable(
      context,
      model,
      positionOfLargest(model.profile.classCounts),
      table,
    );
    absentImportanceWarnings(model, table.columns).forEach(context.onWarning);
    if (leftOut.unlabelledRows > 0) {
      context.onWarning(`Left out: ${counted(leftOut.unlabelledRows, 'row')} without a label.`);
    }
    return { ...metrics, ...leftOut };
  },

  async predict(request, context) {
    const modelPath = await resolveModelPath(context, request.model);
    const model = await readModelFile(modelPath);
    const table = await resolveTable(context, request.data);
    const out = await resolveOutput(context, request.out, 'csv', [
      request.data,
      table.files,
      request.model,
      modelPath,
    ]);
    const counts = await out.write((path) => predictTable(context, model, table, { ...request, out: path }));
    absentImportanceWarnings(model, table.columns).forEach(context.onWarning);
    return { ...counts, path: out.location };
  },
};
