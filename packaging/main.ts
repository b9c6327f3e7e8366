/** `npm run package`: the built app as installers for this system and processor. See docs/install.md. */
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'electron-builder';
import { builderConfig } from './config.ts';
import { buildDeb } from './deb.ts';

const { values } = parseArgs({
  options: {
    out: { type: 'string', default: 'release' },
    'deb-only': { type: 'boolean', default: false },
    'for-test': { type: 'boolean', default: false },
  },
});
const output = resolve(values.out);

const installers = await build({ config: builderConfig(output), dir: values['deb-only'], publish: 'never' });
if (process.platform === 'linux') {
  const appFolder = process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`;
  installers.push(buildDeb(join(output, appFolder), output, values['for-test']));
}
console.log(installers.join('\n'));
