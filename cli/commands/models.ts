import type { Command } from 'commander';
import type { RequestOf } from '../../app/api.ts';
import { repeatedText, text, threadsOption } from '../flags.ts';
import { describeEvaluation, describeModels, describePredictions } from '../output/describe-models.ts';
import { addReadOptions, withRead } from '../read-flags.ts';
import { runCommand } from '../run-command.ts';

type PredictFlags = Omit<RequestOf<'predict'>, 'model' | 'data'>;

export function addModelCommands(program: Command): void {
  program
    .command('models')
    .description('list the models in the workspace')
    .action((_flags: object, command: Command) =>
      runCommand(command, async ({ call, show }) => show(await call('listModels', {}), describeModels)),
    );

  addReadOptions(program.command('evaluate'))
    .description('measure a model on labelled data')
    .argument('<MODEL>', 'the model to measure', text)
    .argument('<DATA...>', 'rows that have the target column', repeatedText)
    .addOption(threadsOption())
    .action((model: string, data: string[], flags: { threads?: number }, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(await call('evaluate', { model, data, ...withRead(flags) }), describeEvaluation),
      ),
    );

  addReadOptions(program.command('predict'))
    .description('write a prediction for every row to a CSV file')
    .argument('<MODEL>', 'the model to use', text)
    .argument('<DATA...>', 'the rows to score', repeatedText)
    .requiredOption('--out <FILE>', 'the file to write', text)
    .option('--id <COL>', 'a column to copy beside each prediction', text)
    .option('--probabilities', 'add a column p(LABEL) for each class')
    .addOption(threadsOption())
    .action((model: string, data: string[], flags: PredictFlags, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(await call('predict', { model, data, ...withRead(flags) }), describePredictions),
      ),
    );
}
