import { type Command, Option } from 'commander';
import { requestSchemas } from '../../app/api.ts';
import { DEFAULT_FOLDS, DEFAULT_TRIALS, MOST_FOLDS, MOST_TRIALS } from '../../app/tune/limits.ts';
import { integerFrom, text } from '../flags.ts';
import { describeTraining } from '../output/describe-models.ts';
import { runCommand } from '../run-command.ts';
import { addTrainingOptions, type TrainingFlags, trainingRequest } from '../training-flags.ts';

export function addTuneCommand(program: Command): void {
  const tune = program
    .command('tune')
    .description('find the best settings by cross-validation, then train, test and keep that model')
    .option('--grid <FILE>', 'JSON of the values to try, such as {"maxDepth": [4, 8]}', text)
    .option(
      '--folds <N>',
      `folds of the training rows (default: ${DEFAULT_FOLDS})`,
      integerFrom(2, MOST_FOLDS),
    )
    .addOption(
      new Option('--search <KIND>', 'every combination (the default with --grid), or some at random').choices(
        requestSchemas.tune.shape.search.unwrap().options,
      ),
    )
    .option(
      '--trials <N>',
      `trials of a random search (default: ${DEFAULT_TRIALS})`,
      integerFrom(1, MOST_TRIALS),
    );

  addTrainingOptions(tune).action((data: string[], flags: TrainingFlags<'tune'>, command: Command) => {
    const request = trainingRequest<'tune'>(data, flags, command);
    return runCommand(command, async ({ call, show }) => show(await call('tune', request), describeTraining));
  });
}
