// Lets a child process stand in for this one: same streams, same signals, same end.
'use strict';

/** @type {NodeJS.Signals[]} */
const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const TIED = 'RIPARIAN_TIED_TO_PARENT';

/** @typedef {{ code: number | null, signal: NodeJS.Signals | null }} Ending */

/**
 * A `tied` child gets a channel that the system closes however this process dies. See `endWithParent`.
 * @param {string} command
 * @param {string[]} args
 * @param {{ tied?: boolean }} options
 * @returns {Promise<Ending>}
 */
function runChild(command, args, { tied = false } = {}) {
  return new Promise((resolve, reject) => {
    const child = require('child_process').spawn(
      command,
      args,
      tied ? { stdio: [0, 1, 2, 'ipc'], env: { ...process.env, [TIED]: '1' } } : { stdio: 'inherit' },
    );
    // On Windows the console tells the child itself, and sending a signal would kill it outright.
    const passOn = (/** @type {NodeJS.Signals} */ signal) =>
      process.platform !== 'win32' && child.kill(signal);
    const stopPassingOn = () => PASSED_ON.forEach((signal) => process.removeListener(signal, passOn));
    PASSED_ON.forEach((signal) => process.on(signal, passOn));
    child.on('error', (error) => {
      stopPassingOn();
      reject(error);
    });
    child.on('exit', (code, signal) => {
      stopPassingOn();
      resolve({ code, signal });
    });
  });
}

/** @param {Ending} ending */
function endLike({ code, signal }) {
  process.exitCode = code === null ? 1 : code;
  if (signal !== null) process.kill(process.pid, signal);
}

/**
 * In a tied child: when the parent is killed, die the same way instead of working on as an orphan.
 * @returns {boolean} Whether this process is a tied child.
 */
function endWithParent() {
  if (!process.env[TIED] || !process.channel) return false;
  delete process.env[TIED];
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  process.channel.unref();
  return true;
}

module.exports = { endLike, endWithParent, runChild };
