import type { Command } from 'commander';
import type { RejectedRow } from '../../app/ingest/types.ts';
import { text, threadsOption } from '../flags.ts';
import {
  describeDatasets,
  describeImport,
  describeProfile,
  describeSample,
} from '../output/describe-data.ts';
import { growingTable, left, right } from '../output/table.ts';
import { runCommand, type CommandContext } from '../run-command.ts';

const REJECTED_ROWS_PER_PAGE = 10_000;

/** Page by page, because a large file can have more bad rows than fit in one string. */
async function printRejectedRows({ call, terminal, wantsJson }: CommandContext, data: string): Promise<void> {
  const describe = growingTable<RejectedRow>([
    right('Line', ({ line }) => String(line)),
    left('Problem', ({ reason, text }) => `${reason} Text: ${text}`),
  ]);
  let offset = 0;
  for (;;) {
    const page = await call('listRejectedRows', { data, offset, limit: REJECTED_ROWS_PER_PAGE });
    if (page.length === 0) break;
    if (wantsJson) terminal.write((offset === 0 ? '[' : ',') + JSON.stringify(page).slice(1, -1));
    else terminal.write(`${page.map(describe).join('\n')}\n`);
    offset += page.length;
  }
  if (wantsJson) terminal.write(offset === 0 ? '[]\n' : ']\n');
  else if (offset === 0) terminal.write('No rows were rejected.\n');
}

export function addDataCommands(program: Command): void {
  program
    .command('import')
    .description('copy a CSV file into the workspace')
    .argument('<DATA>', 'the file to import', text)
    .option('--name <NAME>', "the data set's name (default: from the file's)", text)
    .addOption(threadsOption())
    .action((data: string, flags: { name?: string; threads?: number }, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(await call('importData', { data, ...flags }), describeImport),
      ),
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

  program
    .command('rejected')
    .description('list the rows that could not be read, by line')
    .argument('<DATA>', 'the data that was imported', text)
    .action((data: string, _flags: object, command: Command) =>
      runCommand(command, (context) => printRejectedRows(context, data)),
    );

  program
    .command('profile')
    .description('describe every column, and find duplicate rows and keys')
    .argument('<DATA>', 'the data to describe', text)
    .addOption(threadsOption())
    .action((data: string, flags: { threads?: number }, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(await call('profile', { data, ...flags }), describeProfile),
      ),
    );
}
