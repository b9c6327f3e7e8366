/** Test rows are the same if they were chosen in the same way from the same data, and have as many of each class. */
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { UserError } from '../common/errors.ts';
import { counted } from '../common/wording.ts';
import type { Standing } from '../explain/types.ts';
import type { Model } from '../model/model.ts';
import type { SplitRule } from '../recipe/split-rule.ts';
import type { ModelInfo } from '../store/types.ts';
import type { CallContext } from './call-context.ts';
import { choicesOf, resolveHeldOut } from './resolve-held-out.ts';

function describeSplit(split: SplitRule | undefined, seed: number): string {
  if (!split) return `with seed ${seed}`;
  if (split.by === 'order') return 'from the end of the file';
  return split.by === 'time' ? `by time in "${split.column}"` : `by "${split.column}" with seed ${seed}`;
}

/** Whether the data set, as it is now, still gives the model's test rows. */
async function isOfCurrentData(context: CallContext, info: ModelInfo, model: Model): Promise<boolean> {
  const { models, datasets } = context.workspace();
  const importedAt = datasets.named(info.dataset)?.info.importedAt;
  if (importedAt && importedAt <= info.createdAt && models.choicesJson(info.path)) return true;
  try {
    await resolveHeldOut(context, info.path, model);
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

async function originOf(
  context: CallContext,
  info: ModelInfo,
  model: Model,
): Promise<{ origin: unknown; words: string }> {
  const { stream } = model.report;
  if (stream)
    return { origin: ['stream', stream.replay], words: 'of a stream, each before it was learned from' };
  const { test, seed, sample, split } = choicesOf(context, info.path, model);
  if (test) return { origin: test, words: `of ${basename(test)}` };
  const way = describeSplit(split, seed) + (sample ? `, from a sample of ${counted(sample, 'row')}` : '');
  if (!(await isOfCurrentData(context, info, model)))
    return { origin: way, words: 'that are no longer in the workspace as they were' };
  const file = context.workspace().datasets.named(info.dataset)?.path ?? '';
  return { origin: [way, sample && seed, basename(file)], words: `held out ${way}` };
}

export async function nameTestRows(
  context: CallContext,
  info: ModelInfo,
  model: Model,
): Promise<Pick<Standing, 'testRowsKey' | 'testRows'>> {
  const { test } = model.report;
  if (!test) return { testRowsKey: '', testRows: 'Not tested' };
  const { origin, words } = await originOf(context, info, model);
  const supports = test.classes.flatMap(({ label, support }) => (support > 0 ? [label, support] : []));
  const key = createHash('sha256').update(JSON.stringify([origin, supports]));
  return { testRowsKey: key.digest('hex'), testRows: `${counted(test.rows, 'row')} ${words}` };
}
