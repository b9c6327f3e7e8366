import { type Command, Option } from 'commander';
import { requestSchemas } from '../../app/api.ts';
import { counted } from '../../app/common/wording.ts';
import type { RunPart } from '../../app/stream/runs/export-run.ts';
import { integerFrom, text } from '../flags.ts';
import { describeRun, describeRuns } from '../output/describe-stream.ts';
import { runCommand } from '../run-command.ts';

export function addRunCommands(program: Command): void {
  const runs = program.command('runs').description('look back on monitoring runs');
  const aboutRun = (name: string, description: string): Command =>
    runs.command(name).description(description).argument('<RUN>', "the run's number", integerFrom(1));

  runs
    .command('list', { isDefault: true })
    .description('list the runs')
    .action((_flags: object, command: Command) =>
      runCommand(command, async ({ call, show }) => show(await call('listRuns', {}), describeRuns)),
    );

  aboutRun('show', "show a run's totals, confusion and rejected messages").action(
    (run: number, _flags: object, command: Command) =>
      runCommand(command, async ({ call, show }) => {
        const rejectedMessages = await call('listRejectedMessages', { run });
        show({ ...(await call('describeRun', { run })), rejectedMessages }, describeRun);
      }),
  );

  aboutRun('export', 'write a part of a run as CSV')
    .requiredOption('--out <FILE>', 'the file to write', text)
    .addOption(
      new Option('--part <NAME>', 'what to write (default: windows)').choices(
        requestSchemas.exportRun.shape.part.unwrap().options,
      ),
    )
    .action((run: number, { out, part }: { out: string; part?: RunPart }, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(
          await call('exportRun', { run, out, part }),
          ({ rows, path }) => `Wrote ${counted(rows, 'row')} to ${path}.`,
        ),
      ),
    );

  aboutRun('delete', 'delete a run').action((run: number, _flags: object, command: Command) =>
    runCommand(command, async ({ call, show }) => {
      await call('deleteRun', { run });
      show({ deleted: run }, () => `Deleted run ${run}.`);
    }),
  );
}
