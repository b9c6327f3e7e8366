/** What goes into the app's archive. Every library but SQLite is inside the bundles. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { FileSet } from 'electron-builder';

/** The build has other entries too, for the command line and the npm package. */
const DESKTOP_ENTRIES = ['index.cjs', 'engine-process.cjs', 'worker.cjs'];
const REQUIRED_CHUNK = /require\("\.\/([^"/]+\.cjs)"\)/g;

function desktopBundles(): string[] {
  const names = new Set(DESKTOP_ENTRIES);
  for (const name of names) {
    for (const [, chunk] of readFileSync(`out/main/${name}`, 'utf8').matchAll(REQUIRED_CHUNK))
      names.add(chunk);
  }
  return [...names].map((name) => `out/main/${name}`);
}

/** An older Electron needs better-sqlite3 compiled for it, and RIPARIAN_E2E_SQLITE names such a copy. */
function sqlite(): FileSet {
  return {
    from: resolve(process.env.RIPARIAN_E2E_SQLITE || 'node_modules/better-sqlite3'),
    to: 'node_modules/better-sqlite3',
    filter: [
      'package.json',
      'LICENSE',
      'lib/**',
      '!lib/{darwin,linux,linuxmusl,win32}-*.js',
      `prebuilds/${process.platform}-${process.arch}.node`,
    ],
  };
}

export function appFiles(): (string | FileSet)[] {
  return [
    'LICENSE',
    ...desktopBundles(),
    'out/main/licences.md',
    'out/main/spark/**',
    'out/preload/**',
    'out/renderer/**',
    sqlite(),
  ];
}
