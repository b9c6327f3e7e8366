import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { throwIfCancelled, UserError } from '../common/errors.ts';
import { EXPORTERS } from '../export/exporters.ts';
import { EXPORT_FORMATS, formatOfFile } from '../export/formats.ts';
import { readModelFile } from '../model/model-file.ts';
import { isRemote, withoutSecrets } from '../remote/location.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { keepModel } from './keep-model.ts';
import { resolveModelPath } from './resolve-model.ts';
import { resolveOutput } from './resolve-output.ts';

/** Its name in the workspace, or else that of its file. */
function nameOf(context: CallContext, model: string, path: string): string {
  const kept = context.hasWorkspace() ? context.workspace().models.list() : [];
  const file = basename(isRemote(model) ? withoutSecrets(model) : model);
  return kept.find((info) => info.path === resolve(path))?.name ?? file.replace(/(?<=.)\.riparian$/i, '');
}

export const exportHandlers: Handlers<'exportModel' | 'importModel'> = {
  async exportModel({ model: source, out, format = formatOfFile(out) }, context) {
    if (format === undefined) {
      throw new UserError(
        `The name ${withoutSecrets(out)} does not tell the format. Choose one of ${EXPORT_FORMATS.join(', ')}.`,
      );
    }
    const modelPath = await resolveModelPath(context, source);
    const model = await readModelFile(modelPath);
    const output = await resolveOutput(context, out, format, [source, modelPath]);
    const job = { model, modelName: nameOf(context, source, modelPath), fileName: basename(out), context };
    throwIfCancelled(context.signal);
    return output.write(async (path) => {
      const guide = await EXPORTERS[format](path, job);
      const { size: bytes } = await stat(path);
      return { path: output.location, format, bytes, usage: '', inputs: [], notes: [], ...guide };
    });
  },

  async importModel({ model: source, name }, context) {
    const path = await resolveModelPath(context, source);
    const keeping = {
      name: name ?? nameOf(context, source, path),
      out: null,
      trainingSeconds: 0,
      choices: null,
    };
    return keepModel(context, await readModelFile(path), keeping);
  },
};
