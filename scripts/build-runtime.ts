// Bundles the code of an exported JavaScript module into a string, so that exporting needs no bundler.
import { rolldown } from 'rolldown';
import { writeGenerated } from './write-generated.ts';

const ENTRY = 'app/export/js/runtime.ts';
const MODULE = 'app/export/js/runtime.generated.ts';

const bundle = await rolldown({
  input: ENTRY,
  platform: 'neutral',
  transform: { target: 'es2022' },
  experimental: { attachDebugInfo: 'none' },
  external(specifier, importer, isResolved) {
    if (isResolved || importer === undefined || /^\..*(?<!\.generated)\.ts$/.test(specifier)) return false;
    throw new Error(`An exported module must stand alone, and ${importer} would bring in ${specifier}.`);
  },
});
const { output } = await bundle.generate({ format: 'iife', name: 'runtime', comments: false });
await bundle.close();
writeGenerated(
  MODULE,
  `// Bundled from ${ENTRY} by \`npm run build:kernel\`.\n` +
    `export const RUNTIME: string = ${JSON.stringify(output[0].code)};\n`,
);
