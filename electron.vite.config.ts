import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

// The bundles also run on Electron 25, which has Node 18 and Chromium 114.
const NODE_TARGET = 'node18';
const BROWSER_TARGET = 'chrome114';

// Flat, because the engine looks for worker.cjs beside whichever file it is bundled into.
const commonJs = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name]-[hash].cjs',
} as const;

// The package holds copies of the libraries, so it holds their licences too.
const license = { fileName: 'licences.md' };

// A Spark job ships one file that shares no chunk with the others, so it is bundled apart.
const sparkJob = {
  name: 'spark-job',
  writeBundle({ dir }: { dir?: string }): void {
    execFileSync(process.execPath, ['scripts/build-spark-job.ts', join(dir!, 'spark')], { stdio: 'inherit' });
  },
};

export default defineConfig({
  main: {
    plugins: [sparkJob],
    build: {
      target: NODE_TARGET,
      // Some libraries ship only ES modules or newer syntax, so all but the native one are bundled.
      externalizeDeps: false,
      license,
      rolldownOptions: {
        input: {
          index: 'main/index.ts',
          'engine-process': 'main/engine-process.ts',
          worker: 'app/worker.ts',
          cli: 'cli/main.ts',
          library: 'library/main.ts',
        },
        external: ['better-sqlite3'],
        output: commonJs,
      },
    },
  },
  preload: {
    build: { target: NODE_TARGET, rolldownOptions: { input: 'preload/index.ts', output: commonJs } },
  },
  renderer: {
    root: 'renderer',
    plugins: [svelte()],
    build: {
      target: BROWSER_TARGET,
      minify: true,
      license,
      // The content security policy allows no data: addresses.
      assetsInlineLimit: 0,
      // In kB. The coastlines take 3 MB, and are read from disk only when a map is shown.
      chunkSizeWarningLimit: 3200,
      rolldownOptions: { input: resolve('renderer/index.html') },
    },
  },
});
