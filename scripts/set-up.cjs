// What `npm start` and `npm test` do first. They may run before anything is installed, on an old Node.
'use strict';
const { spawnSync } = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');
const { delimiter, dirname, join } = require('node:path');
const { findNode, NO_SUITABLE_NODE } = require('../bin/find-node.cjs');

const root = join(__dirname, '..');

/** @param {string} path */
function readJson(path) {
  return JSON.parse(readFileSync(join(root, path), 'utf8'));
}

/** Whether every direct dependency is there, in the version that the lock file names. */
function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  const { packages } = readJson('package-lock.json');
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = `${folder}/package.json`;
    return existsSync(join(root, manifest)) && readJson(manifest).version === packages[folder]?.version;
  });
}

/**
 * @param {string} command
 * @returns {boolean} Whether it succeeded.
 */
function run(command) {
  // Through a shell, because npm is a batch file on Windows.
  return spawnSync(command, { cwd: root, stdio: 'inherit', shell: true }).status === 0;
}

function install() {
  console.error('Installing dependencies…');
  // Only the `node` package needs its script. npm would also run node-gyp for better-sqlite3, which
  // takes Python and make just to find that the binary is prebuilt.
  if (!run('npm install --no-save --include=dev --ignore-scripts --loglevel=error')) {
    throw new Error('The dependencies could not be installed.');
  }
  run('npm rebuild node --loglevel=error');
}

/** @returns {string} A Node that can run Riparian, now first on the PATH, with the dependencies installed. */
function useSuitableNode() {
  if (!isInstalled() || findNode() === null) install();
  const node = findNode();
  if (node === null) throw new Error(NO_SUITABLE_NODE);
  process.env.PATH = dirname(node) + delimiter + process.env.PATH;
  return node;
}

/** @returns {string} That Node, with the sources ready to run. */
function setUp() {
  const node = useSuitableNode();
  if (!run('npm run --silent build:kernel')) throw new Error('The WebAssembly kernel could not be built.');
  return node;
}

/** @param {Error} error */
function fail(error) {
  console.error(error.message);
  process.exitCode = 1;
}

module.exports = { fail, root, run, setUp, useSuitableNode };
