/** Builds fake-gcs-server from its makers' Go module, for the tests of Cloud Storage. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Recent enough to page its listings, and to refuse an upload that fails its checksum, as Google does. */
const VERSION = 'v1.56.1';
const FOLDER = join(import.meta.dirname, '../.cache/fake-gcs-server', VERSION);
const QUICK_BUILD = ['-gcflags=all=-N -l -dwarf=false', '-ldflags=-s -w'];

/** Returns the program's path. */
export function installStorageEmulator(): string {
  const program = join(FOLDER, process.platform === 'win32' ? 'fake-gcs-server.exe' : 'fake-gcs-server');
  if (existsSync(program)) return program;
  try {
    execFileSync('go', ['install', ...QUICK_BUILD, `github.com/fsouza/fake-gcs-server@${VERSION}`], {
      env: { ...process.env, GOBIN: FOLDER, CGO_ENABLED: '0' },
      stdio: 'pipe',
    });
  } catch (cause) {
    throw new Error('These tests need Go 1.26 or later, to build fake-gcs-server.', { cause });
  }
  return program;
}

if (import.meta.main) installStorageEmulator();
