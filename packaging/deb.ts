/**
 * The Debian package, from electron-builder's folder. Its own deb target downloads fpm, and demands a home page.
 * There are no install scripts: dpkg's triggers register the launcher, the icon and the file type.
 */
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { controlFile, DESKTOP_ENTRY, INSTALL_FOLDER, MIME_TYPES } from './deb-metadata.ts';
import { ICON, LINUX_EXECUTABLE, LINUX_LAUNCHER } from './identity.ts';

function place(root: string, path: string): string {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  return join(root, path);
}

function layOut(root: string, appFolder: string): void {
  cpSync(appFolder, place(root, INSTALL_FOLDER), { recursive: true });
  symlinkSync(`${INSTALL_FOLDER}/${LINUX_EXECUTABLE}`, place(root, `usr/bin/${LINUX_EXECUTABLE}`));
  const shared = {
    [`applications/${LINUX_LAUNCHER}`]: DESKTOP_ENTRY,
    [`mime/packages/${LINUX_EXECUTABLE}.xml`]: MIME_TYPES,
    [`icons/hicolor/scalable/apps/${LINUX_EXECUTABLE}.svg`]: readFileSync(ICON),
    [`doc/${manifest.name}/copyright`]: readFileSync('LICENSE'),
  };
  for (const [path, content] of Object.entries(shared))
    writeFileSync(place(root, `usr/share/${path}`), content);
}

function setModes(root: string): void {
  execFileSync('chmod', ['-R', 'u+w,go-w,a+rX', root]);
  // Chromium's sandbox needs this helper where users may not make namespaces, as on Ubuntu 24.04.
  chmodSync(join(root, INSTALL_FOLDER, 'chrome-sandbox'), 0o4755);
}

function bytesUnder(folder: string): number {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return paths.reduce((bytes, path) => bytes + lstatSync(join(folder, path)).size, 0);
}

/** A package for a test is not compressed, and its version says what it is. */
export function buildDeb(appFolder: string, output: string, isForTest: boolean): string {
  // To dpkg a tilde marks a pre-release.
  const version = manifest.version.replace('-', '~') + (isForTest ? '~test' : '');
  const architecture = execFileSync('dpkg', ['--print-architecture'], { encoding: 'utf8' }).trim();
  const deb = join(output, `${manifest.name}_${version}_${architecture}.deb`);
  const root = mkdtempSync(join(output, 'deb-'));
  try {
    layOut(root, appFolder);
    writeFileSync(place(root, 'DEBIAN/control'), controlFile(version, architecture, bytesUnder(root)));
    setModes(root);
    execFileSync('dpkg-deb', ['--root-owner-group', isForTest ? '-Znone' : '-Zxz', '--build', root, deb]);
    return deb;
  } finally {
    rmSync(root, { recursive: true });
  }
}
