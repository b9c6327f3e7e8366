/** What the end-to-end tests need from the machine. Anything missing fails them; nothing is skipped. */
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

function existing(path: string, remedy: string) {
  if (!existsSync(path)) throw new Error(`${path} does not exist. ${remedy}`);
  return path;
}

function insideVariable(variable: string, name: string, meaning: string) {
  const remedy = `Set ${variable} to ${meaning}.`;
  const folder = process.env[variable];
  if (!folder) throw new Error(remedy);
  return existing(resolve(folder, name), remedy);
}

export const builtFolder = () => existing(join(ROOT, 'out'), 'Run "npm run build" first.');

export const dataFile = (name: string) => insideVariable('RIPARIAN_DATA', name, 'the folder of test data');

export const electronExecutable = () =>
  insideVariable('ELECTRON_OVERRIDE_DIST_PATH', 'electron', 'the folder of an Electron runtime');

export function chromiumExecutable() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`None of ${names.join(', ')} is on PATH.`);
  return found;
}
