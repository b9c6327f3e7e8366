#!/usr/bin/env node
// The files in this folder keep to syntax that Node 12 reads, so that an old Node gets as far as handing over.
'use strict';
const { existsSync } = require('fs');
const { join } = require('path');
const { canLoadSqlite, findNode, NO_SUITABLE_NODE } = require('./find-node.cjs');
const { endLike, endWithParent, runChild } = require('./hand-over.cjs');

const root = join(__dirname, '..');
const bundle = join(root, 'out', 'main', 'cli.cjs');

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

function handOver() {
  const node = findNode();
  if (node === null) return fail(NO_SUITABLE_NODE);
  runChild(node, [...process.execArgv, __filename, ...process.argv.slice(2)], { tied: true }).then(
    endLike,
    (error) => fail(`Could not start ${node}: ${error.message}\n${NO_SUITABLE_NODE}`),
  );
}

const wasHandedOver = endWithParent();
if (!existsSync(bundle)) fail(`Riparian has not been built. Run "npm ci && npm run build" in ${root}.`);
else if (canLoadSqlite(process.versions)) require(bundle);
else if (wasHandedOver) fail(NO_SUITABLE_NODE);
else handOver();
