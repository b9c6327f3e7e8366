// Compiles kernel/ to WebAssembly, as a module that the engine imports like any other.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { writeGenerated } from './write-generated.ts';

const COMPILER = 'node_modules/assemblyscript/bin/asc.js';
const OPTIONS =
  '--optimizeLevel 3 --shrinkLevel 0 --runtime stub --enable simd --uncheckedBehavior always --use abort=';
const BINARY = `.cache/kernel-${process.pid}.wasm`;
const MODULE = 'app/common/kernel.generated.ts';

execFileSync(process.execPath, [COMPILER, 'kernel/index.ts', '--outFile', BINARY, ...OPTIONS.split(' ')], {
  stdio: 'inherit',
});
const base64 = readFileSync(BINARY, 'base64');
rmSync(BINARY);
writeGenerated(
  MODULE,
  `// Compiled from kernel/ by \`npm run build:kernel\`.\nexport const KERNEL: string = '${base64}';\n`,
);
