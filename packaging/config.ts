/** The configuration of electron-builder. Paths are relative to the checkout. */
import { readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Configuration } from 'electron-builder';
import { appFiles } from './app-files.ts';
import {
  APP_ID,
  CSV_FILES,
  ICON,
  LINUX_CATEGORIES,
  LINUX_EXECUTABLE,
  LINUX_LAUNCHER,
  MODEL_FILES,
} from './identity.ts';

const FIRST_WITH_FILE_PROTOCOL_FUSE = 29;

/** docs/security.md gives the reason for each. */
function fuses(electronVersion: string): Configuration['electronFuses'] {
  return {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    ...(parseInt(electronVersion) >= FIRST_WITH_FILE_PROTOCOL_FUSE && {
      grantFileProtocolExtraPrivileges: false,
    }),
    // Flipping a fuse breaks the signature, and without any an app does not start on Apple silicon.
    resetAdHocDarwinSignature: true,
  };
}

/** The runtime in ELECTRON_OVERRIDE_DIST_PATH, or else the installed version, which is downloaded. */
function runtime(): Configuration & { electronVersion: string } {
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (!folder) {
    return {
      electronVersion: JSON.parse(readFileSync('node_modules/electron/package.json', 'utf8')).version,
    };
  }
  return {
    electronVersion: readFileSync(join(folder, 'version'), 'utf8').trim(),
    electronDist: resolve(folder),
    // electron-builder removes this only from a runtime that it downloaded.
    afterPack: ({ packager, appOutDir }) =>
      rm(join(packager.getResourcesDir(appOutDir), 'default_app.asar'), { force: true }),
  };
}

export function builderConfig(output: string): Configuration {
  const electron = runtime();
  return {
    ...electron,
    appId: APP_ID,
    icon: ICON,
    artifactName: '${productName}-${version}-${arch}.${ext}',
    directories: { output, buildResources: 'packaging' },
    publish: null,

    files: appFiles(),
    // False tells electron-builder to neither rebuild nor collect node_modules.
    beforeBuild: async () => false,
    asarUnpack: '**/*.node',
    electronLanguages: ['en-US'],
    electronFuses: fuses(electron.electronVersion),

    win: {
      target: 'nsis',
      // An association here takes the default, so installer.nsh offers the app for CSV files instead.
      fileAssociations: [{ ...MODEL_FILES, name: 'Riparian.Model' }],
    },
    nsis: { include: 'packaging/installer.nsh' },

    mac: {
      target: 'dmg',
      // Since version 15, macOS asks before an app reaches another machine nearby, and shows this reason.
      extendInfo: { NSLocalNetworkUsageDescription: 'To reach the Kafka brokers and servers that you name.' },
      category: 'public.app-category.developer-tools',
      fileAssociations: [
        { ext: MODEL_FILES.ext, name: MODEL_FILES.description, role: 'Viewer', rank: 'Owner' },
        { ext: CSV_FILES.ext, name: CSV_FILES.description, role: 'Viewer', rank: 'Alternate' },
      ],
    },

    linux: {
      // deb.ts makes the .deb.
      target: 'AppImage',
      executableName: LINUX_EXECUTABLE,
      syncDesktopName: true,
      category: LINUX_CATEGORIES,
      fileAssociations: [MODEL_FILES],
      mimeTypes: [CSV_FILES.mimeType],
    },
    // The default is --no-sandbox.
    appImage: { executableArgs: [] },
    extraMetadata: { desktopName: LINUX_LAUNCHER },
  };
}
