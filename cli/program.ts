import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addDataCommands } from './commands/data.ts';
import { addExportCommands } from './commands/export.ts';
import { addFeaturesCommand } from './commands/features.ts';
import { addFindingCommands } from './commands/findings.ts';
import { addKafkaCommands } from './commands/kafka.ts';
import { addLearnCommand } from './commands/learn.ts';
import { addModelCommands } from './commands/models.ts';
import { addMonitorCommand } from './commands/monitor.ts';
import { addRecipeCommand } from './commands/recipe.ts';
import { addRunCommands } from './commands/runs.ts';
import { addServeCommand } from './commands/serve.ts';
import { addTrainCommand } from './commands/train.ts';
import { addTuneCommand } from './commands/tune.ts';
import { addWorkspaceCommands } from './commands/workspace.ts';
import { text } from './flags.ts';

const TERMS = `
DATA is CSV or JSON Lines (files, a folder, a pattern or a URL; plain, gzip or zip),
or the name of an imported data set.
MODEL is a .riparian file, its URL, or the name of a model in the workspace.`;

export function createProgram(): Command {
  const program = new Command('riparian')
    .description(manifest.description)
    .version(manifest.version)
    .option('--workspace <DIR>', 'where data sets and models are kept', text)
    .option('--json', 'write JSON to standard output')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText('afterAll', TERMS)
    .exitOverride();

  addDataCommands(program);
  addFindingCommands(program);
  addTrainCommand(program);
  addTuneCommand(program);
  addModelCommands(program);
  addExportCommands(program);
  addFeaturesCommand(program);
  addRecipeCommand(program);
  addKafkaCommands(program);
  addMonitorCommand(program);
  addLearnCommand(program);
  addRunCommands(program);
  addWorkspaceCommands(program);
  addServeCommand(program);
  return program;
}
