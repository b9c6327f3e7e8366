import type { Command } from 'commander';
import type { RequestOf } from '../../app/api.ts';
import { UserError } from '../../app/common/errors.ts';
import type { RejectedRow } from '../../app/ingest/types.ts';
import { repeatedText, text, threadsOption } from '../flags.ts';
import {
  describeDatasets,
  describeImport,
  describeImportPreview,
  describeProfile,
  describeSample,
} from '../output/describe-data.ts';
import { growingTable, left, right } from '../output/table.ts';
import { addReadOptions, withRead } from '../read-flags.ts';
import { runCommand, type CommandContext } from '../run-command.ts';

const REJECTED_ROWS_PER_PAGE = 10_000;

/** Page by page, because a large file can have more bad rows than fit in one string. */
async function printRejectedRows(
  { call, terminal, wantsJson }: CommandContext,
  source: RequestOf<'listRejectedRows'>,
): Promise<void> {
  const describe = growingTable<RejectedRow>([
    right('Line', ({ line }) => String(line)),
    left('Problem', ({ file, reason, text }) => `${file ? `In ${file}: ` : ''}${reason} Text: ${text}`),
  ]);
  let offset = 0;
  for (;;) {
    const page = await call('listRejectedRows', { ...source, offset, limit: REJECTED_ROWS_PER_PAGE });
    if (page.length === 0) break;
    if (wantsJson) terminal.write((offset === 0 ? '[' : ',') + JSON.stringify(page).slice(1, -1));
    else terminal.write(`${page.map(describe).join('\n')}\n`);
    offset += page.length;
  }
  if (wantsJson) terminal.write(offset === 0 ? '[]\n' : ']\n');
  else if (offset === 0) terminal.write('No rows were rejected.\n');
}

export function addDataCommands(program: Command): void {
  addReadOptions(program.command('import'))
    .description('copy a table into the workspace')
    .argument('<DATA...>', 'the files to import', repeatedText)
    .option('--name <NAME>', "the data set's name (default: from the file's)", text)
    .addOption(threadsOption())
    .action((data: string[], flags: { name?: string; threads?: number }, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(await call('importData', { data, ...withRead(flags) }), describeImport),
      ),
    );

  addReadOptions(program.command('preview'))
    .description('show how the start of the data would be read, and import nothing')
    .argument('<DATA...>', 'the files to look at', repeatedText)
    .action((data: string[], flags: object, command: Command) =>
      runCommand(command, async ({ call, show, terminal }) => {
        const preview = await call('previewImport', { data, ...withRead(flags) });
        for (const warning of preview.warnings) terminal.warn(warning);
        show(preview, describeImportPreview);
        if (preview.fault !== null) throw new UserError(preview.fault);
      }),
    );

  program
    .command('sample')
    .description('generate and import synthetic parking tickets to try Riparian on')
    .action((_flags: object, command: Command) =>
      runCommand(command, async ({ call, show }) => show(await call('createSample', {}), describeSample)),
    );

  program
    .command('datasets')
    .description('list the data sets in the workspace')
    .action((_flags: object, command: Command) =>
      runCommand(command, async ({ call, show }) => show(await call('listDatasets', {}), describeDatasets)),
    );

  addReadOptions(program.command('rejected'))
    .description('list the rows that could not be read, by line')
    .argument('<DATA...>', 'the data that was imported', repeatedText)
    .action((data: string[], flags: object, command: Command) =>
      runCommand(command, (context) => printRejectedRows(context, { data, ...withRead(flags) })),
    );

  addReadOptions(program.command('profile'))
    .description('describe every column, and find duplicate rows and keys')
    .argument('<DATA...>', 'the data to describe', repeatedText)
    .addOption(threadsOption())
    .action((data: string[], flags: { threads?: number }, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(await call('profile', { data, ...withRead(flags) }), describeProfile),
      ),
    );
}
