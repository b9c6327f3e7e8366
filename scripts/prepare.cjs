// npm's `prepare`: builds the package when it is packed, published, linked or installed from git.
'use strict';
const { realpathSync } = require('node:fs');
const { fail, root, run, useSuitableNode } = require('./set-up.cjs');

const { npm_command: command = '', npm_config_local_prefix: project } = process.env;
const isGlobal = process.env.npm_config_global === 'true';
/** npm sets this while it prepares a clone. */
const isFromGit = '_PACOTE_NO_PREPARE_' in process.env;

/** npm also runs this after it installs the checkout's own dependencies. No build is wanted then. */
function isInstallingDependencies() {
  const isHere = project !== undefined && realpathSync(project) === realpathSync(root);
  return isHere && !isGlobal && /^(ci|install)/.test(command);
}

function build() {
  // npm installs no build tools then, and leaves a link to a clone that it deletes.
  if (isGlobal && isFromGit) {
    throw new Error(
      'npm cannot build a package from git for a global install. Run "npm pack URL", and install the file that it writes.',
    );
  }
  useSuitableNode();
  // Scripts read the standard output of `npm pack`.
  if (!run('npm run --silent build 1>&2')) throw new Error('The build failed.');
}

try {
  if (!isInstallingDependencies()) build();
} catch (error) {
  fail(/** @type {Error} */ (error));
}
