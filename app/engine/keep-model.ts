import { rm } from 'node:fs/promises';
import type { TrainingChoices } from '../api/training.ts';
import { holding } from '../common/atomic-file.ts';
import type { Model } from '../model/model.ts';
import { writeModelFile } from '../model/model-file.ts';
import type { ModelInfo } from '../store/types.ts';
import type { CallContext } from './call-context.ts';
import type { Output } from './resolve-output.ts';

export interface Keeping {
  name: string | undefined;
  out: Output | null;
  trainingSeconds: number;
  /** Null for a model that was not trained on a data set. */
  choices: TrainingChoices | null;
}

function slug(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['model']).join('-');
}

/** Writes a model into the workspace, and to `out`. If either fails, the workspace does not have it. */
export function keepModel(context: CallContext, model: Model, keeping: Keeping): Promise<ModelInfo> {
  const path = context.workspace().newFilePath('models');
  return holding(path, () => keepAt(context, path, model, keeping));
}

async function keepAt(
  context: CallContext,
  path: string,
  model: Model,
  keeping: Keeping,
): Promise<ModelInfo> {
  const { report } = model;
  try {
    const bytes = await writeModelFile(path, model);
    await keeping.out?.write((file) => writeModelFile(file, model));
    const info = {
      name: keeping.name ?? `${slug(report.target ?? report.dataset)}-${report.learner}`,
      path,
      learner: report.learner,
      target: report.target ?? '',
      dataset: report.dataset,
      testAccuracy: report.test?.accuracy ?? null,
      bytes,
      trainingSeconds: keeping.trainingSeconds,
      createdAt: new Date().toISOString(),
    };
    return context.workspace().models.add(info, keeping.choices && JSON.stringify(keeping.choices));
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
}
