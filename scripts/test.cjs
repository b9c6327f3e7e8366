// `npm test`: every test, or the files and test runner options given after `--`.
'use strict';
const { endLike, runChild } = require('../bin/hand-over.cjs');
const { fail, setUp } = require('./set-up.cjs');

async function test() {
  const args = process.argv.slice(2);
  const namesFiles = args.some((arg) => arg.endsWith('.ts'));
  return runChild(setUp(), ['--test', ...args, ...(namesFiles ? [] : ['test/**/*.test.ts'])]);
}

test().then(endLike, fail);
