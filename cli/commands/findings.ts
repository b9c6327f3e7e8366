import type { Command } from 'commander';
import { repeatedText, text, threadsOption } from '../flags.ts';
import { describeFindings, describeRemedies } from '../output/describe-findings.ts';
import { harmless } from '../output/text.ts';
import { addReadOptions, withRead } from '../read-flags.ts';
import { runCommand } from '../run-command.ts';

interface Flags {
  target?: string;
  threads?: number;
}

function addCommand(program: Command, name: string, description: string): Command {
  return addReadOptions(program.command(name))
    .description(description)
    .argument('<DATA...>', 'the data to check', repeatedText)
    .option('--target <COL>', 'the column to predict, to check for leaks and small classes', text)
    .addOption(threadsOption());
}

export function addFindingCommands(program: Command): void {
  addCommand(program, 'findings', 'list what is wrong with the data, with evidence and remedies')
    .option('--out <FILE>', 'write the remedies as a recipe', text)
    .option('--all', 'with --out, also the remedies that need your judgement')
    .action(
      (data: string[], { out, all, ...flags }: Flags & { out?: string; all?: boolean }, command: Command) => {
        if (all && out === undefined) command.error('error: --all needs --out.');
        return runCommand(command, async ({ call, show }) => {
          if (out === undefined)
            show(await call('listFindings', { data, ...withRead(flags) }), describeFindings);
          else show(await call('exportRemedies', { data, out, all, ...withRead(flags) }), describeRemedies);
        });
      },
    );

  addCommand(program, 'report', 'write the profile and the findings as one HTML file')
    .requiredOption('--out <FILE>', 'the file to write', text)
    .action((data: string[], flags: Flags & { out: string }, command: Command) =>
      runCommand(command, async ({ call, show }) =>
        show(
          await call('exportProfile', { data, ...withRead(flags) }),
          ({ path }) => `Wrote ${harmless(path)}.`,
        ),
      ),
    );
}
