import { type Command, Option } from 'commander';
import type { Results } from '../../app/api.ts';
import { EXPORT_FORMATS, type ExportFormat, formatOfFile } from '../../app/export/formats.ts';
import { text } from '../flags.ts';
import { formatTable, left } from '../output/table.ts';
import { formatBytes, harmless } from '../output/text.ts';
import { cloudMetadataOption, withCloudMetadata } from '../read-flags.ts';
import { runCommand } from '../run-command.ts';

function describeExport({ path, bytes, usage, inputs, notes }: Results['exportModel']): string {
  const code = usage.split('\n').map((line) => `  ${harmless(line)}`);
  return [
    `Wrote ${harmless(path)} (${formatBytes(bytes)}).`,
    ...(usage === '' ? [] : [code.join('\n')]),
    ...(inputs.length === 0
      ? []
      : [formatTable(inputs, [left('Input', ({ name }) => name), left('Feed', ({ feed }) => feed)])]),
    ...notes.map(harmless),
  ].join('\n\n');
}

export function addExportCommands(program: Command): void {
  program
    .command('export')
    .description('write a model as a file for use elsewhere, or as a report')
    .argument('<MODEL>', 'the model to export', text)
    .requiredOption('--out <FILE>', 'the file to write', text)
    .addOption(
      new Option('--format <FORMAT>', "what to write; by default, what the file's extension says").choices(
        EXPORT_FORMATS,
      ),
    )
    .addOption(cloudMetadataOption())
    .action((model: string, flags: { out: string; format?: ExportFormat }, command: Command) => {
      if ((flags.format ?? formatOfFile(flags.out)) === undefined)
        command.error(
          `error: the extension does not tell the format. Give --format ${EXPORT_FORMATS.join('|')}.`,
        );
      return runCommand(command, async ({ call, show }) =>
        show(await call('exportModel', { model, ...withCloudMetadata(flags) }), describeExport),
      );
    });

  program
    .command('import-model')
    .description('keep a copy of a model file in the workspace')
    .argument('<MODEL>', 'the .riparian file, or its URL', text)
    .option('--name <NAME>', "its name in the workspace; by default, the file's", text)
    .addOption(cloudMetadataOption())
    .action((model: string, flags: { name?: string }, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(
          await call('importModel', { model, ...withCloudMetadata(flags) }),
          ({ name }) => `Kept as "${harmless(name)}".`,
        ),
      ),
    );
}
