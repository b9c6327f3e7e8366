import { homedir } from 'node:os';
import { join } from 'node:path';

/** The workspace that the app and the command line share unless told otherwise. */
export function defaultWorkspaceDirectory(): string {
  const { RIPARIAN_WORKSPACE, LOCALAPPDATA, XDG_DATA_HOME } = process.env;
  if (RIPARIAN_WORKSPACE) return RIPARIAN_WORKSPACE;
  if (process.platform === 'win32') {
    return join(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'Riparian', 'workspace');
  }
  if (process.platform === 'darwin') {
    return join(homedir(), 'Library', 'Application Support', 'Riparian', 'workspace');
  }
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'riparian', 'workspace');
}
