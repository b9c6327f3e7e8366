import { Option, type Command } from 'commander';
import { requestSchemas, type RequestOf } from '../../app/api.ts';
import { findsClusters } from '../../app/model/model.ts';
import { integer, integerFrom, repeatedText, text, threadsOption } from '../flags.ts';
import { describeTraining } from '../output/describe-models.ts';
import { addReadOptions, withRead } from '../read-flags.ts';
import { runCommand } from '../run-command.ts';
import { addSettingOptions } from '../setting-flags.ts';

export function addTrainCommand(program: Command): void {
  const { learner, classWeights } = requestSchemas.train.shape;

  addSettingOptions(addReadOptions(program.command('train')))
    .description('train a model, test it and keep it in the workspace')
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
    .option('--exclude <COL>', 'leave a column out (repeatable)', repeatedText)
    .option('--include <COL>', 'use a column that would be left out (repeatable)', repeatedText)
    .option('--only <COL>', 'use no columns but these (repeatable)', repeatedText)
    .option('--sample <N>', 'train on a random sample of so many rows', integerFrom(1))
    .addOption(
      new Option('--class-weights <KIND>', 'balanced makes each class count equally').choices(
        classWeights.unwrap().options,
      ),
    )
    .option('--seed <N>', 'the same seed gives the same model', integer)
    .addOption(threadsOption())
    .action((data: string[], flags: Omit<RequestOf<'train'>, 'data'>, command: Command) => {
      if (flags.target === undefined && flags.recipe === undefined && !findsClusters(flags.learner))
        command.error("error: required option '--target <COL>' not specified");
      return runCommand(command, async ({ call, show }) =>
        show(await call('train', { data, ...withRead(flags) }), describeTraining),
      );
    });
}
