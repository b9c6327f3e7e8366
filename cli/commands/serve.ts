import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { UserError } from '../../app/common/errors.ts';
import { integerFrom } from '../flags.ts';
import { runCommand, type CommandContext } from '../run-command.ts';

const HIGHEST_PORT = 65_535;

function findBuiltPage(): string {
  // This file runs either where it lies or bundled into out/main.
  const relative = import.meta.url.endsWith('.ts') ? '../../out/renderer' : '../renderer';
  const directory = fileURLToPath(new URL(relative, import.meta.url));
  if (existsSync(join(directory, 'index.html'))) return directory;
  throw new UserError(`The page has not been built in ${directory}. Run "npm run build" first.`);
}

async function serve({ api, show, terminal, signal }: CommandContext, port: number): Promise<void> {
  const { startServer } = await import('../serve/server.ts');
  const server = await startServer(api, { port, pageDirectory: findBuiltPage() });
  show({ url: server.url }, ({ url }) => url);
  terminal.note('Open that address in a browser. Whoever has it can read your files. Ctrl-C stops serving.');
  if (!signal.aborted) await once(signal, 'abort');
  await server.close();
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('show the app in a browser, on this machine only')
    .option('--port <N>', 'the port to listen on; 0 takes a free one', integerFrom(0, HIGHEST_PORT), 0)
    .action(({ port }: { port: number }, command: Command) =>
      runCommand(command, (context) => serve(context, port), { runsUntilStopped: true }),
    );
}
