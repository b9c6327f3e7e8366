/** The flags that `train` and `tune` share. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { requestSchemas, type RequestOf } from '../app/api.ts';
import { findsClusters } from '../app/model/model.ts';
import { METRIC_NAMES, type MetricName } from '../app/model/trial.ts';
import { ABSENT, findColumn } from '../app/recipe/find-column.ts';
import type { SplitRule } from '../app/recipe/split-rule.ts';
import { integer, integerFrom, repeatedText, selection, text, threadsOption } from './flags.ts';
import { addReadOptions, withRead } from './read-flags.ts';
import { addSettingOptions } from './setting-flags.ts';

interface SplitFlags {
  splitByTime?: string;
  splitByGroup?: string;
  splitByOrder?: boolean;
}

export type TrainingFlags<M extends 'train' | 'tune'> = Omit<RequestOf<M>, 'data'> & SplitFlags;

/** `log-loss` will do for `logLoss`. */
function metricName(value: string): MetricName {
  const position = findColumn([...METRIC_NAMES], value);
  if (position !== ABSENT) return METRIC_NAMES[position];
  throw new InvalidArgumentError(`Give one of ${METRIC_NAMES.join(', ')}.`);
}

export function addTrainingOptions(command: Command): Command {
  const { learner, classWeights } = requestSchemas.train.shape;
  command
    .argument('<DATA...>', 'the data to learn from', repeatedText)
    .option(
      '--target <COL>',
      'the column to predict; required unless the recipe names one, or for k-means',
      text,
    )
    .option('--recipe <FILE>', 'prepare the data with this recipe', text)
    .option('--out <FILE>', 'also write the model to this file', text)
    .option('--name <NAME>', "the model's name in the workspace", text)
    .addOption(new Option('--learner <NAME>', 'the kind of model').choices(learner.unwrap().options))
    .option('--test <DATA>', 'test on this data, instead of on held-out rows', text)
    .option('--split-by-time <COL>', 'hold out the latest rows, by this column of dates or numbers', text)
    .addOption(
      new Option('--split-by-order', 'hold out the last rows of a file in time order').conflicts(
        'splitByTime',
      ),
    )
    .addOption(
      new Option('--split-by-group <COL>', 'keep rows with the same value of this column on one side')
        .argParser(text)
        .conflicts(['splitByTime', 'splitByOrder']),
    )
    .option('--exclude <COL>', 'leave a column out (repeatable)', repeatedText)
    .option('--include <COL>', 'use a column that would be left out (repeatable)', repeatedText)
    .option('--only <COL>', 'use no columns but these (repeatable)', repeatedText)
    .option('--select <K>', 'keep the K strongest columns by chi-square; "pca" sets K', selection)
    .option('--sample <N>', 'train on a random sample of so many rows', integerFrom(1))
    .addOption(
      new Option('--class-weights <KIND>', 'balanced makes each class count equally').choices(
        classWeights.unwrap().options,
      ),
    )
    .option('--metric <NAME>', `what tune and auto choose by: ${METRIC_NAMES.join(', ')}`, metricName)
    .option('--seed <N>', 'the same seed gives the same model', integer)
    .addOption(threadsOption());
  return addReadOptions(addSettingOptions(command));
}

function splitRuleOf({ splitByTime, splitByGroup, splitByOrder }: SplitFlags): SplitRule | undefined {
  if (splitByTime !== undefined) return { by: 'time', column: splitByTime };
  if (splitByGroup !== undefined) return { by: 'group', column: splitByGroup };
  return splitByOrder ? { by: 'order' } : undefined;
}

export function trainingRequest<M extends 'train' | 'tune'>(
  data: string[],
  flags: TrainingFlags<M>,
  command: Command,
): RequestOf<M> {
  const { splitByTime, splitByGroup, splitByOrder, ...rest } = flags;
  if (flags.target === undefined && flags.recipe === undefined && !findsClusters(flags.learner))
    command.error("error: required option '--target <COL>' not specified");
  return { data, ...withRead(rest), split: splitRuleOf(flags) } as RequestOf<M>;
}
