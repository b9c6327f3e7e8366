/** What a workspace holds beside its data sets, models and runs. */
import { lstatSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isHeld, partialFiles } from '../common/atomic-file.ts';
import { namesIn } from '../common/files.ts';
import type { Leftover, LeftoverKind } from './types.ts';
import { OWN_FILE, type Workspace } from './workspace.ts';

/** A workspace may be a folder that also holds the user's files, so only names that Riparian gives are its own. */
const KINDS: Record<LeftoverKind, { folders: string[]; ownName: RegExp; title: string; loss: string }> = {
  downloads: {
    folders: ['downloads'],
    ownName: /^[0-9a-f]{20}$/,
    title: 'Downloads',
    loss: 'Copies of remote files. They are downloaded again when needed.',
  },
  uploads: {
    folders: ['uploads'],
    ownName: /^[0-9a-f]{8}-[0-9a-f-]{27}-.+(?<!\.partial)$/,
    title: 'Failed uploads',
    loss: 'Outputs that never reached Cloud Storage. These may be the only copies.',
  },
  checkpoints: {
    folders: ['checkpoints'],
    ownName: /^(run-\d+-[a-z-]+\.riparian|first-rows-[0-9a-f-]{36}\.json)$/,
    title: 'Checkpoints',
    loss: 'What interrupted runs had learned, and first rows for resuming. These may be the only copies.',
  },
  samples: {
    folders: ['samples'],
    ownName: /^synthetic-tickets(-live)?\.csv$/,
    title: 'Sample files',
    loss: 'The synthetic tickets as CSV. Their data sets stay.',
  },
  commands: {
    folders: ['commands'],
    ownName: /^(recipe|grid)-[0-9a-f]{12}\.json$/,
    title: 'Files of copied commands',
    loss: 'Recipes and grids. The commands that name them stop working.',
  },
  unlisted: {
    folders: ['datasets', 'models'],
    ownName: OWN_FILE,
    title: 'Unlisted files',
    loss: 'Files of data sets and models that the workspace no longer lists.',
  },
};

export const LEFTOVER_KINDS = Object.keys(KINDS) as LeftoverKind[];

/** Links are not followed. What vanishes meanwhile counts as nothing. */
export function bytesAt(path: string): number {
  const status = lstatSync(path, { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status?.size ?? 0;
  return namesIn(path).reduce((bytes, name) => bytes + bytesAt(join(path, name)), 0);
}

function pathsOf(workspace: Workspace, kind: LeftoverKind, runningRuns: number[]): string[] {
  const { folders, ownName } = KINDS[kind];
  const isLearning = (name: string): boolean =>
    runningRuns.some((run) => name.startsWith(`run-${run}-`) || name.startsWith('first-rows-'));
  const isBeingFilled = (folder: string): boolean => partialFiles(folder).some((file) => !file.isAbandoned);
  const idle = folders
    .map((folder) => join(workspace.directory, folder))
    .flatMap((folder) =>
      namesIn(folder).flatMap((name) => (ownName.test(name) && !isLearning(name) ? join(folder, name) : [])),
    )
    .filter((path) => !isHeld(path) && !isBeingFilled(path));
  // Read last, since a writer lets go only after entering its file.
  const listed = workspace.listedFiles();
  return idle.filter((path) => !listed.has(path));
}

/** Without what is in use. */
export function findLeftovers(workspace: Workspace, kind: LeftoverKind, runningRuns: number[]): Leftover {
  const paths = pathsOf(workspace, kind, runningRuns);
  const { title, loss } = KINDS[kind];
  return { kind, title, loss, paths, bytes: paths.reduce((bytes, path) => bytes + bytesAt(path), 0) };
}

export function removeLeftovers({ paths }: Leftover): void {
  for (const path of paths) rmSync(path, { recursive: true, force: true });
}
