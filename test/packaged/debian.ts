/** Building, installing and removing the Debian package. */
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { builtFolder, ROOT } from '../e2e/environment.ts';

export async function run(command: string, ...args: string[]) {
  return (await promisify(execFile)(command, args, { cwd: ROOT })).stdout.trim();
}

/** The variable spares the database of file types from flushing each of its thousand files. */
function dpkg(...args: string[]) {
  const command = ['PKGSYSTEM_ENABLE_FSYNC=0', 'dpkg', '--force-unsafe-io', ...args];
  return process.getuid() === 0 ? run('env', ...command) : run('sudo', 'env', ...command);
}

export async function buildPackage(folder: string) {
  builtFolder();
  const output = await run(
    process.execPath,
    'packaging/main.ts',
    '--deb-only',
    '--for-test',
    '--out',
    folder,
  );
  return output.split('\n').at(-1);
}

export async function install(deb: string) {
  const present = await run('dpkg-query', '--show', '--showformat=${Version}', 'riparian').catch(() => '');
  assert.match(present, /^$|~test$/, 'Riparian is installed on this machine, and the test would remove it.');
  await dpkg('--install', deb);
}

export const uninstall = () => dpkg('--purge', 'riparian');
