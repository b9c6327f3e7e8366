// Writes what a Spark job ships to the given folder: the driver, and its tasks' code as one file.
import { copyFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';

const SOURCES = join(import.meta.dirname, '../app/spark');
const outDir = resolve(process.argv[2]);

await build({
  configFile: false,
  root: SOURCES,
  logLevel: 'error',
  ssr: { noExternal: true },
  build: {
    ssr: join(SOURCES, 'task.ts'),
    target: 'node18',
    outDir,
    emptyOutDir: false,
    rolldownOptions: {
      // Tasks use no SQLite, so its import goes with the modules that they do not use.
      external: ['better-sqlite3'],
      treeshake: { moduleSideEffects: false },
      output: { format: 'cjs', entryFileNames: 'task.cjs' },
    },
  },
});
copyFileSync(join(SOURCES, 'driver.py'), join(outDir, 'driver.py'));
