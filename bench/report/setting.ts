import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, machine, totalmem, type } from 'node:os';
import { basename } from 'node:path';
import { counted, listNames } from '../../app/common/wording.ts';
import manifest from '../../package.json' with { type: 'json' };
import type { Options } from '../options.ts';
import { ROOT } from '../paths.ts';
import { PYTHON } from '../peers/install.ts';
import { formatCell } from './cells.ts';

/** Empty when the command is not there. */
function firstLine(command: string, args: string[]): string {
  return spawnSync(command, args, { cwd: ROOT, encoding: 'utf8' }).stdout?.split('\n')[0] ?? '';
}

function listed(parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}

/** What a reader needs to judge the figures, or to repeat them. */
export function describeSetting(
  options: Options,
  path: string,
  target: string,
  peerVersions: string[],
): Record<string, string> {
  const commit = firstLine('git', ['describe', '--always', '--dirty']);
  const usesFile = options.suite.some((name) => name !== 'accuracy');
  return {
    Data: listed([
      options.publicData && 'the public data sets',
      usesFile && `${basename(path)} (${formatCell(statSync(path).size, 'bytes')})`,
      usesFile && target && `target "${target}"`,
      options.test && `tested on ${basename(options.test)}`,
      options.exclude.length > 0 && `without ${listNames(options.exclude)}`,
    ]),
    Machine: listed([
      cpus()[0]?.model,
      counted(availableParallelism(), 'core'),
      formatCell(totalmem(), 'bytes'),
      `${type()} ${machine()}`,
      `load ${loadavg()[0].toFixed(1)} at the start`,
    ]),
    Versions: listed([
      `Riparian ${manifest.version}${commit && ` (${commit})`}`,
      ...peerVersions,
      `Node ${process.versions.node}`,
      firstLine(PYTHON, ['--version']),
      options.peers.includes('spark') && firstLine('java', ['--version']),
    ]),
    Limits: `${counted(options.threads, 'thread')}, ${options.timeLimit} s and ${options.memoryLimit} GB for each process`,
    Method: 'single runs, one at a time; peak memory is the resident memory of the whole process tree',
    Date: new Date().toISOString().slice(0, 10),
  };
}
