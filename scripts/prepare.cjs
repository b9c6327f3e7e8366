// npm's `prepare`: builds the package when it is packed, published, linked or installed from git.
'use strict';
const { realpathSync } = require('node:fs');
const { fail, root, run, useSuitableNode } = require('./set-up.cjs');

/** npm also runs this after it installs the checkout's own dependencies. No build is wanted then. */
function isInstallingDependencies() {
  const {
    npm_command: command = '',
    npm_config_local_prefix: project,
    npm_config_global: global,
  } = process.env;
  const isHere = project !== undefined && realpathSync(project) === realpathSync(root);
  return isHere && global !== 'true' && /^(ci|install)/.test(command);
}

function build() {
  useSuitableNode();
  // Scripts read the standard output of `npm pack`.
  if (!run('npm run --silent build 1>&2')) throw new Error('The build failed.');
}

try {
  if (!isInstallingDependencies()) build();
} catch (error) {
  fail(/** @type {Error} */ (error));
}
