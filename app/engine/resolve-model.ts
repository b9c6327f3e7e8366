import type { Model } from '../model/model.ts';
import { fetchRemoteFile, isRemote } from '../remote/fetch-remote.ts';
import type { CallContext } from './call-context.ts';
import { downloadsFolder } from './downloads-folder.ts';
import { kindAt, notFound } from './look-up.ts';

/** The file that the `model` of a request stands for. A file comes before a name in the workspace. */
export async function resolveModelPath(context: CallContext, model: string): Promise<string> {
  if (isRemote(model)) {
    return fetchRemoteFile(context, model, downloadsFolder(context), context.read);
  }
  if (kindAt(model) === 'file') return model;
  const { models } = context.workspace();
  const path = models.named(model)?.path;
  if (path) return path;
  const names = models.list().map(({ name }) => name);
  throw notFound('model', model, names);
}

/** What a model's data set is called now. Its file keeps the name that it had then. */
export function datasetOf(context: CallContext, modelPath: string, { report }: Model): string {
  return (context.hasWorkspace() && context.workspace().models.at(modelPath)?.dataset) || report.dataset;
}
