import type { Command } from 'commander';
import { counted } from '../../app/common/wording.ts';
import { formatRecipe } from '../../app/recipe/recipe-file.ts';
import { text } from '../flags.ts';
import { cloudMetadataOption, withCloudMetadata } from '../read-flags.ts';
import { runCommand } from '../run-command.ts';

export function addRecipeCommand(program: Command): void {
  program
    .command('recipe')
    .description("print a model's recipe as JSON, for train --recipe")
    .argument('<MODEL>', 'the model whose steps are wanted', text)
    .option('--out <FILE>', 'write the recipe to this file', text)
    .addOption(cloudMetadataOption())
    .action((model: string, flags: { out?: string }, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(await call('modelRecipe', { model, ...withCloudMetadata(flags) }), (recipe) =>
          flags.out
            ? `Wrote ${counted(recipe.steps.length, 'step')} to ${flags.out}.`
            : formatRecipe(recipe).trimEnd(),
        ),
      ),
    );
}
