import { type Command, Option } from 'commander';
import { requestSchemas } from '../../app/api.ts';
import { countToKeep } from '../../app/recipe/selection/select-columns.ts';
import type { Selection } from '../../app/recipe/selection/types.ts';
import { integerFrom, repeatedText, selection, text, threadsOption } from '../flags.ts';
import { describeFeatures } from '../output/describe-features.ts';
import { describeTraining } from '../output/describe-models.ts';
import { addReadOptions, withRead } from '../read-flags.ts';
import { runCommand } from '../run-command.ts';

interface Flags {
  target?: string;
  rows?: 'validation' | 'test';
  data?: string;
  repeats?: number;
  keep?: Selection;
  only?: string[];
  by?: 'importance' | 'chi-square';
  name?: string;
  out?: string;
  threads?: number;
}

function checkFlags({ keep, only, by, name, out, rows }: Flags, command: Command): void {
  if ((keep ?? only) === undefined && (by ?? name ?? out) !== undefined)
    command.error('error: --by, --name and --out need --keep.');
  if (keep !== undefined && rows === 'test')
    command.error(
      'error: --keep chooses on validation rows, since the test rows must not take part in a choice.',
    );
}

export function addFeaturesCommand(program: Command): void {
  const { rows, repeats } = requestSchemas.permutationImportance.shape;
  addReadOptions(program.command('features'))
    .description("rank a model's columns, and retrain it on the best")
    .argument('<MODEL>', 'the model; with --target, DATA to rank without one', text)
    .addOption(
      new Option('--target <COL>', 'rank the columns of DATA by chi-square and PCA alone')
        .argParser(text)
        .conflicts(['rows', 'data', 'repeats', 'keep']),
    )
    .addOption(
      new Option('--rows <KIND>', 'the rows to shuffle: test, or with --keep validation').choices(
        rows.unwrap().options,
      ),
    )
    .addOption(
      new Option('--data <DATA>', 'shuffle these labelled rows, and measure nothing else')
        .argParser(text)
        .conflicts(['rows', 'keep']),
    )
    .option('--repeats <N>', 'shuffles of each column', integerFrom(1, repeats.unwrap().maxValue))
    .option('--keep <K>', 'retrain on the best K columns; "pca" sets K', selection)
    .addOption(new Option('--by <RANKING>', 'what --keep goes by').choices(['importance', 'chi-square']))
    .addOption(
      new Option('--only <COL>', 'retrain on these columns, and rank nothing (repeatable)')
        .argParser(repeatedText)
        .conflicts(['target', 'rows', 'data', 'repeats', 'keep', 'by']),
    )
    .option('--name <NAME>', "the new model's name in the workspace", text)
    .option('--out <FILE>', 'also write the new model to this file', text)
    .addOption(threadsOption())
    .action((model: string, flags: Flags, command: Command) => {
      checkFlags(flags, command);
      const { target, data, repeats, keep, only, by, name, out, threads } = flags;
      const { read } = withRead(flags);
      if (Object.keys(read).length > 0 && (target ?? data) === undefined)
        command.error('error: the flags for reading DATA need --target or --data.');
      return runCommand(command, async ({ call, show }) => {
        if (only) {
          const retrained = await call('retrainOnColumns', { model, columns: only, name, out, threads });
          return show({ retrained }, () => describeTraining(retrained));
        }
        if (target !== undefined)
          return show(await call('rankColumns', { data: model, read, target, threads }), describeFeatures);
        const rows = keep === undefined ? flags.rows : 'validation';
        const permutation = await call('permutationImportance', {
          model,
          rows,
          data,
          read,
          repeats,
          threads,
        });
        if (data !== undefined) return show({ permutation }, describeFeatures);
        const ranking = await call('rankColumns', { model, threads });
        if (keep === undefined) return show({ permutation, ...ranking }, describeFeatures);
        const ranked = by === 'chi-square' ? ranking.chiSquare : permutation.columns;
        const columns = ranked.slice(0, countToKeep(keep, ranking)).map(({ column }) => column);
        const retrained = await call('retrainOnColumns', { model, columns, name, out, threads });
        show({ permutation, ...ranking, retrained }, describeFeatures);
      });
    });
}
