/** The text files of the Debian package. */
import { execFileSync } from 'node:child_process';
import manifest from '../package.json' with { type: 'json' };
import { APP_ID, CSV_FILES, LINUX_CATEGORIES, LINUX_EXECUTABLE, MODEL_FILES } from './identity.ts';

export const INSTALL_FOLDER = `/opt/${manifest.productName}`;

/** What Electron links to or loads. Since Debian 13 and Ubuntu 24.04, some of the names end in t64. */
const DEPENDS = [
  'libgtk-3-0t64 | libgtk-3-0',
  'libasound2t64 | libasound2',
  'libnss3',
  'libgbm1',
  'libudev1',
  'libnotify4',
  'libsecret-1-0',
  'xdg-utils',
];

/** The field is mandatory. */
const maintainer = (): string =>
  execFileSync('git', ['log', '-1', '--format=%an <%ae>'], { encoding: 'utf8' }).trim();

export function controlFile(version: string, architecture: string, installedBytes: number): string {
  return `Package: ${manifest.name}
Version: ${version}
Architecture: ${architecture}
Maintainer: ${maintainer()}
Installed-Size: ${Math.ceil(installedBytes / 1024)}
Depends: ${DEPENDS.join(', ')}
Section: science
Priority: optional
Description: decision forests for large CSV files and live streams
 ${manifest.description}
`;
}

export const DESKTOP_ENTRY = `[Desktop Entry]
Type=Application
Name=${manifest.productName}
Comment=${manifest.description}
Exec=${INSTALL_FOLDER}/${LINUX_EXECUTABLE} %F
Icon=${LINUX_EXECUTABLE}
Categories=${LINUX_CATEGORIES}
MimeType=${CSV_FILES.mimeType};${MODEL_FILES.mimeType};
StartupWMClass=${APP_ID}
`;

export const MIME_TYPES = `<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="${MODEL_FILES.mimeType}">
    <comment>${MODEL_FILES.description}</comment>
    <icon name="${LINUX_EXECUTABLE}"/>
    <glob pattern="*.${MODEL_FILES.ext}"/>
  </mime-type>
</mime-info>
`;
