import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { RequestOf } from '../api.ts';
import type { JobCommand, JobMethod } from '../api/commands.ts';
import { CommandWriter } from '../commands/command-writer.ts';
import { JOBS } from '../commands/jobs.ts';
import { commandLine, type Shell } from '../commands/shell.ts';
import { writeAtomically } from '../common/atomic-file.ts';
import { UserError } from '../common/errors.ts';
import { shortHash } from '../common/short-hash.ts';
import { readModelFile } from '../model/model-file.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { choicesOf } from './resolve-held-out.ts';
import { resolveModelPath } from './resolve-model.ts';
import { validate } from './validate.ts';

const HASH_DIGITS = 12;

async function writeCommand<M extends JobMethod>(
  context: CallContext,
  method: M,
  request: RequestOf<M>,
  shell: Shell = process.platform === 'win32' ? 'powershell' : 'posix',
): Promise<JobCommand> {
  const { directory } = context.workspace();
  const files = new Map<string, string>();
  // A file is named by its contents, so a command means the same after the working recipe has changed.
  const writer = new CommandWriter((kind, contents) => {
    const json = `${JSON.stringify(contents, null, 2)}\n`;
    const path = join(directory, 'commands', `${kind}-${shortHash(json, HASH_DIGITS)}.json`);
    files.set(path, json);
    return path;
  });
  const command = commandLine(JOBS[method](request, writer), directory, shell);
  for (const [path, json] of files) {
    await mkdir(dirname(path), { recursive: true });
    await writeAtomically(path, (file) => file.writeFile(json));
  }
  return { command, shell, notes: [...writer.notes] };
}

export const commandHandlers: Handlers<'jobCommand' | 'modelCommand'> = {
  jobCommand({ method, request, shell }, context) {
    // The request is written as it came, without the defaults that this fills in.
    validate(method, request);
    return writeCommand(context, method, request as RequestOf<JobMethod>, shell);
  },

  async modelCommand(request, context) {
    const path = await resolveModelPath(context, request.model);
    const model = await readModelFile(path);
    if (model.report.stream)
      throw new UserError(
        'This model learned from a stream, so no command trains it again. It can be resumed.',
      );
    const choices = choicesOf(context, path, model);
    const written = await writeCommand(context, 'train', choices, request.shell);
    if (context.workspace().models.choicesJson(path) === null)
      written.notes.push(
        "This is rebuilt from the model's report, so it lacks any --test, --sample or --spark.",
      );
    if (!context.workspace().datasets.named(String(choices.data)))
      written.notes.push(`The workspace has no data set "${choices.data}". Import it under that name first.`);
    return written;
  },
};
