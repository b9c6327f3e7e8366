import type { Command } from 'commander';
import { DEFAULT_BUDGET_SECONDS, MOST_BUDGET_SECONDS } from '../../app/tune/limits.ts';
import { integerFrom, secondsUpTo, text } from '../flags.ts';
import { describeTraining } from '../output/describe-models.ts';
import { runCommand } from '../run-command.ts';
import { addTrainingOptions, type TrainingFlags, trainingRequest } from '../training-flags.ts';

export function addTrainCommand(program: Command): void {
  addTrainingOptions(program.command('train'))
    .description('train a model, test it and keep it in the workspace')
    .option(
      '--budget <TIME>',
      `how long auto compares learners, such as 30s or 5m (default: ${DEFAULT_BUDGET_SECONDS}s)`,
      secondsUpTo(MOST_BUDGET_SECONDS),
    )
    .option('--spark <MASTER>', 'train a forest on a Spark cluster, such as spark://HOST:7077 or yarn', text)
    .option('--shards <N>', 'with --spark: deal the rows into so many shards', integerFrom(1))
    .action((data: string[], flags: TrainingFlags<'train'>, command: Command) => {
      const request = trainingRequest<'train'>(data, flags, command);
      return runCommand(command, async ({ call, show }) =>
        show(await call('train', request), describeTraining),
      );
    });
}
