'use strict';
const { existsSync, readFileSync } = require('fs');
const { delimiter, dirname, isAbsolute, join } = require('path');

const NO_SUITABLE_NODE =
  `Riparian needs Node 22.14 or later, and this is Node ${process.versions.node}. ` +
  'Install a newer Node, or run "npm ci" in Riparian\'s folder, with optional packages and install scripts allowed, to fetch one.';

/**
 * better-sqlite3 needs Node-API 10. Without it, loading the library is a segmentation fault, not an error.
 * @param {Record<string, string | undefined>} versions
 */
function canLoadSqlite(versions) {
  return Number(versions.napi) >= 10;
}

/** @returns {string | null} The binary that the optional `node` package installed. */
function packagedNode() {
  try {
    const manifest = require.resolve('node/package.json');
    const binary = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.node);
    return existsSync(binary) ? binary : null;
  } catch {
    return null;
  }
}

/** @param {string} binary */
function isSuitable(binary) {
  if (!existsSync(binary)) return false;
  const { stdout } = require('child_process').spawnSync(binary, ['-p', 'process.versions.napi']);
  return canLoadSqlite({ napi: String(stdout) });
}

/** @returns {string | null} A Node that can run Riparian: the packaged one, this one, or one on the PATH. */
function findNode() {
  const onPath = (process.env.PATH || '')
    .split(delimiter)
    .filter(isAbsolute)
    .map((folder) => join(folder, process.platform === 'win32' ? 'node.exe' : 'node'));
  return packagedNode() || [process.execPath, ...onPath].find(isSuitable) || null;
}

module.exports = { canLoadSqlite, findNode, NO_SUITABLE_NODE };
