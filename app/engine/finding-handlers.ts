import type { ValidRequest } from '../api.ts';
import { listFindings } from '../findings/list-findings.ts';
import { profileReport } from '../findings/profile-report.ts';
import { remedyRecipe } from '../findings/remedy-recipe.ts';
import type { Findings } from '../findings/types.ts';
import { writeRecipeFile } from '../recipe/recipe-file.ts';
import { writePage } from '../report/page.ts';
import type { StoredDataset } from '../store/dataset-catalog.ts';
import { withDatasetFile } from '../store/dataset-file.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { type Output, resolveOutput } from './resolve-output.ts';
import { resolveDataset, resolveProfile } from './resolve.ts';

async function findingsOf(context: CallContext, dataset: StoredDataset, target?: string): Promise<Findings> {
  const profile = await resolveProfile(context, dataset);
  const subject = { profile, rejectedRows: dataset.info.rejectedRows, target };
  return withDatasetFile(dataset.path, (file) => listFindings(context, file, subject));
}

async function prepareExport(
  { data, target, out }: ValidRequest<'exportProfile'>,
  context: CallContext,
  format: 'recipe' | 'html',
): Promise<{ dataset: StoredDataset; findings: Findings; output: Output }> {
  const dataset = await resolveDataset(context, data);
  const output = await resolveOutput(context, out, format, [data, dataset.info.source]);
  return { dataset, output, findings: await findingsOf(context, dataset, target) };
}

export const findingHandlers: Handlers<'listFindings' | 'exportRemedies' | 'exportProfile'> = {
  listFindings: async ({ data, target }, context) =>
    findingsOf(context, await resolveDataset(context, data), target),

  async exportRemedies(request, context) {
    const { findings, output } = await prepareExport(request, context, 'recipe');
    const recipe = remedyRecipe(findings, request.all);
    await output.write((path) => writeRecipeFile(path, recipe));
    return { ...findings, recipe: { path: output.location, steps: recipe.steps.length } };
  },

  async exportProfile(request, context) {
    const { dataset, findings, output } = await prepareExport(request, context, 'html');
    const report = profileReport(dataset.info, await resolveProfile(context, dataset), findings);
    await output.write((path) => writePage(path, report));
    return { path: output.location };
  },
};
