// `npm start`: install, build, and open the window or, where there can be none, serve the page.
'use strict';
const { spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');
const { endLike, runChild } = require('../bin/hand-over.cjs');
const { fail, root, run, useSuitableNode } = require('./set-up.cjs');

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;
/** Electron that fails this soon never opened: a system library is missing, or its sandbox is refused. */
const STARTUP_MS = 10_000;
const STOPPED_BY_USER = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGKILL'];

const args = process.argv.slice(2);

function hasDisplay() {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/**
 * The `electron` package honours ELECTRON_OVERRIDE_DIST_PATH, and otherwise downloads on first use.
 * @param {string} node
 * @returns {string | null}
 */
function findElectron(node) {
  console.error('Looking for Electron, which is downloaded the first time…');
  const { status, stdout } = spawnSync(node, ['--print', 'require("electron")'], {
    cwd: root,
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const binary = status === 0 ? stdout.trim().split('\n').pop() : undefined;
  return binary && existsSync(binary) ? binary : null;
}

/**
 * @param {string} node
 * @param {string} reason
 */
function serve(node, reason) {
  console.error(`${reason} Serving the page for a browser instead.`);
  return runChild(node, [join(root, 'bin', 'riparian.cjs'), 'serve', ...args], { tied: true });
}

async function start() {
  const node = useSuitableNode();
  console.error('Building…');
  if (!run('npm run --silent build -- --logLevel warn')) throw new Error('The build failed.');
  if (!hasDisplay()) return serve(node, 'There is no display for a window.');
  const electron = findElectron(node);
  if (electron === null) {
    const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
    return serve(
      node,
      override ? `There is no Electron in ${override}.` : 'Electron could not be downloaded.',
    );
  }

  // Editors built on Electron set this in their terminals, and it would turn ours into plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  // Chromium refuses to run as root with its sandbox. Everyone else keeps it.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const startedAt = performance.now();
  const ending = await runChild(electron, [root, ...switches, ...args]);
  const hasFailed = ending.code !== 0 && !STOPPED_BY_USER.includes(String(ending.signal));
  const neverOpened = hasFailed && performance.now() - startedAt < STARTUP_MS;
  return neverOpened ? serve(node, 'Electron could not open a window.') : ending;
}

start().then(endLike, fail);
