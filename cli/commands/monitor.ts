import type { Command } from 'commander';
import type { WindowSize } from '../../app/stream/types.ts';
import { integerFrom, positiveNumber, text, windowSize } from '../flags.ts';
import { describeTotals, windowTable } from '../output/describe-stream.ts';
import { runCommand, type CommandContext } from '../run-command.ts';

interface MonitorFlags {
  replay: string;
  rate?: number;
  window?: WindowSize;
  limit?: number;
}

async function monitor(context: CommandContext, model: string, flags: MonitorFlags): Promise<void> {
  const { replay, rate, window, limit } = flags;
  const describeWindow = windowTable();
  const totals = await context.call(
    'monitor',
    { model, source: { type: 'replay', data: replay, rate }, window, limit },
    (event) => context.show(event, describeWindow),
  );
  context.terminal.note(describeTotals(totals));
}

export function addMonitorCommand(program: Command): void {
  program
    .command('monitor')
    .description('score a stream and report each window')
    .argument('<MODEL>', 'the model to watch', text)
    .requiredOption('--replay <DATA>', 'play this data as the stream', text)
    .option('--rate <N>', 'rows a second (default: full speed)', positiveNumber)
    .option('--window <SIZE>', 'a time such as 2s, or rows such as 500rows (default: 1s)', windowSize)
    .option('--limit <N>', 'stop after so many rows', integerFrom(1))
    .action((model: string, flags: MonitorFlags, command: Command) =>
      runCommand(command, (context) => monitor(context, model, flags), { runsUntilStopped: true }),
    );
}
