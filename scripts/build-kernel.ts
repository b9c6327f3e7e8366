// Compiles kernel/ to WebAssembly, as a module that the engine imports like any other.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const OPTIONS =
  '--optimizeLevel 3 --shrinkLevel 0 --runtime stub --enable simd --uncheckedBehavior always --use abort=';
const TARGET = 'app/common/kernel.generated.ts';

const { error } = await asc.main(['kernel/index.ts', '--outFile', 'kernel.wasm', ...OPTIONS.split(' ')], {
  stderr: process.stderr,
  writeFile(_name, contents) {
    const base64 = Buffer.from(contents).toString('base64');
    writeFileSync(
      TARGET,
      `// Compiled from kernel/ by \`npm run build:kernel\`.\nexport const KERNEL: string = '${base64}';\n`,
    );
  },
});
if (error) process.exit(1);
