import { Argument, type Command, Option } from 'commander';
import { type Shell, SHELLS } from '../../app/commands/shell.ts';
import { LEFTOVER_KINDS } from '../../app/store/leftovers.ts';
import type { LeftoverKind } from '../../app/store/types.ts';
import { integerFrom, text } from '../flags.ts';
import { describeFreed, describeRenamed, describeWorkspace } from '../output/describe-workspace.ts';
import { harmless } from '../output/text.ts';
import { runCommand } from '../run-command.ts';

function renaming(parent: Command, noun: string, subject: Argument): Command {
  return parent
    .command('rename')
    .description(`give a ${noun} another name`)
    .addArgument(subject)
    .argument('<NEW>', 'its new name', text);
}

const byName = (): Argument => new Argument('<NAME>', 'its name in the workspace').argParser(text);

function addDatasetCommands(datasets: Command): void {
  renaming(datasets, 'data set', byName()).action(
    (dataset: string, name: string, _: object, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(await call('renameDataset', { dataset, name }), describeRenamed),
      ),
  );

  datasets
    .command('delete')
    .description('delete a data set and its working recipe; its source files and models stay')
    .addArgument(byName())
    .action((dataset: string, _: object, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show({ deleted: dataset, ...(await call('deleteDataset', { dataset })) }, describeFreed),
      ),
    );
}

function addModelCommands(models: Command): void {
  renaming(models, 'model', byName()).action((model: string, name: string, _: object, command: Command) =>
    runCommand(command, async ({ call, show }) =>
      show(await call('renameModel', { model, name }), describeRenamed),
    ),
  );

  models
    .command('delete')
    .description('delete a model from the workspace; copies elsewhere stay')
    .addArgument(byName())
    .action((model: string, _: object, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show({ deleted: model, ...(await call('deleteModel', { model })) }, describeFreed),
      ),
    );

  models
    .command('command')
    .description('print the command that trains a model again')
    .argument('<MODEL>', 'the model', text)
    .addOption(new Option('--shell <KIND>', "how to quote (default: this system's)").choices(SHELLS))
    .action((model: string, { shell }: { shell?: Shell }, command: Command) =>
      runCommand(command, async ({ call, show, terminal }) => {
        const written = await call('modelCommand', { model, shell });
        for (const note of written.notes) terminal.note(note);
        show(written, () => harmless(written.command));
      }),
    );
}

/** It adds to `datasets`, `models` and `runs`, so it comes after them. */
export function addWorkspaceCommands(program: Command): void {
  const listing = (name: string): Command => program.commands.find((command) => command.name() === name)!;
  addDatasetCommands(listing('datasets'));
  addModelCommands(listing('models'));
  renaming(
    listing('runs'),
    'run',
    new Argument('<RUN>', "the run's number").argParser(integerFrom(1)),
  ).action((run: number, name: string, _: object, command: Command) =>
    runCommand(command, async ({ call, show }) =>
      show(await call('renameRun', { run, name }), describeRenamed),
    ),
  );

  const workspace = program
    .command('workspace')
    .description('show where the workspace is, and what takes its room')
    .action((_: object, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(await call('describeWorkspace', {}), describeWorkspace),
      ),
    );

  workspace
    .command('clear')
    .description('remove leftovers; uploads and checkpoints may be the only copies')
    .addArgument(new Argument('<KIND...>', 'what to remove').choices(LEFTOVER_KINDS))
    .action((kinds: LeftoverKind[], _: object, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(await call('clearLeftovers', { kinds }), describeFreed),
      ),
    );
}
