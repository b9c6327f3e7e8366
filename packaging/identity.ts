/** What the installers call the app and its files. */

/** A reserved name, because the project has no domain. Systems know an installed app by it, so it must not change. */
export const APP_ID = 'org.example.riparian';

/** `riparian` is the command line, which npm may install into the same folder. */
export const LINUX_EXECUTABLE = 'riparian-desktop';
/** By this name the desktop ties a window, and its progress bar, to the launcher. */
export const LINUX_LAUNCHER = `${APP_ID}.desktop`;
export const LINUX_CATEGORIES = 'Science;DataVisualization;';

export const ICON = 'renderer/logo.svg';

export const MODEL_FILES = {
  ext: 'riparian',
  description: 'Riparian model',
  mimeType: 'application/x-riparian',
};
export const CSV_FILES = { ext: 'csv', description: 'CSV file', mimeType: 'text/csv' };
