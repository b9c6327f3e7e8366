// `npm test`: every test, or the files and test runner options given after `--`.
'use strict';
const { join } = require('node:path');
const { endLike, runChild } = require('../bin/hand-over.cjs');
const { fail, root, setUp } = require('./set-up.cjs');

async function test() {
  const args = process.argv.slice(2);
  const namesFiles = args.some((arg) => arg.endsWith('.ts'));
  // Each test file, worker thread and command would otherwise strip the types of all the sources again.
  process.env.NODE_COMPILE_CACHE ??= join(root, '.cache', 'compile');
  return runChild(setUp(), ['--test', ...args, ...(namesFiles ? [] : ['test/**/*.test.ts'])]);
}

test().then(endLike, fail);
