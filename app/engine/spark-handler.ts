import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Results, ValidRequest } from '../api.ts';
import type { DataSource } from '../api/fields.ts';
import { throwIfCancelled, UserError } from '../common/errors.ts';
import { mergeReadOptions } from '../ingest/read-options.ts';
import { withoutSecrets } from '../remote/location.ts';
import type { TableSource } from '../spark/find-table.ts';
import { trainOnSpark } from '../spark/train-on-spark.ts';
import type { CallContext } from './call-context.ts';
import { keepModel } from './keep-model.ts';
import { defaultName } from './locate-data.ts';
import { resolveOutput } from './resolve-output.ts';
import { resolveRecipeAndTarget } from './resolve-training.ts';

/** A path is this machine's, even where Spark's default file system is another. */
function forHadoop(location: string): string {
  if (/^https?:\/\//i.test(location))
    throw new UserError(
      `Spark cannot read ${withoutSecrets(location)}. Put it where the workers can, such as gs://.`,
    );
  return /^[a-z][a-z\d]+:\//i.test(location) ? location : `file:${resolve(location)}`;
}

/** The name of an imported data set stands for the files that it came from. Nothing is imported or fetched. */
function resolveSource(context: CallContext, data: DataSource): TableSource & { name: string } {
  const given = [data].flat();
  const mayBeName = given.length === 1 && !existsSync(given[0]) && context.hasWorkspace();
  const dataset = mayBeName ? context.workspace().datasets.named(given[0]) : null;
  return {
    name: dataset?.info.name ?? defaultName(given),
    locations: (dataset?.locations ?? given).map(forHadoop),
    read: mergeReadOptions(dataset?.info.read ?? {}, context.read),
  };
}

export async function trainWithSpark(
  context: CallContext,
  request: ValidRequest<'train'>,
  master: string,
): Promise<Results['train']> {
  const data = resolveSource(context, request.data);
  const test = request.test === undefined ? null : resolveSource(context, request.test);
  const recipeFile = typeof request.recipe === 'string' ? request.recipe : undefined;
  const inputs = [request.data, request.test, recipeFile];
  const job = { ...request, ...(await resolveRecipeAndTarget(request)), dataset: data.name, testTable: null };
  const out = request.out ? await resolveOutput(context, request.out, 'riparian', inputs) : null;
  const startedAt = performance.now();
  const model = await trainOnSpark(context, { ...job, master, data, test });
  throwIfCancelled(context.signal);
  const trainingSeconds = (performance.now() - startedAt) / 1000;
  const info = await keepModel(context, model, { name: request.name, out, trainingSeconds, choices: null });
  return { ...model.report, model: info };
}
