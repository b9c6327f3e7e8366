import { join } from 'node:path';
import { app } from 'electron';
import { toFailure } from '../app/common/errors.ts';
import { APP_ID } from '../packaging/identity.ts';
import { Desktop } from './desktop.ts';
import { type LaunchRequest, readLaunchRequest } from './opening/launch-request.ts';
import { claimInstance, onLaunch } from './opening/launches.ts';
import { lockDown } from './page/lock-down.ts';
import { Log } from './log.ts';
import { PAGE_URL, registerPageScheme, servePage } from './page/page-protocol.ts';
import { Settings } from './settings.ts';
import { createWindow } from './window/window.ts';

function openLog(): Log {
  const log = new Log(join(app.getPath('logs'), 'riparian.log'));
  const { versions, platform, arch } = process;
  log.write(`Riparian ${app.getVersion()} started, on Electron ${versions.electron}, ${platform} ${arch}`);
  log.watchProcess('the main process');
  app.on('child-process-gone', (_event, { name, type, reason, exitCode }) => {
    log.write(`${name ?? type} is gone: ${reason}, code ${exitCode}`);
  });
  return log;
}

function start(request: LaunchRequest): Desktop {
  const log = openLog();
  const settings = new Settings(join(app.getPath('userData'), 'settings.json'), (error) =>
    log.write(`The settings were not saved: ${toFailure(error).message}`),
  );
  lockDown();
  servePage(join(__dirname, '../renderer'));
  // Windows shows an app's notifications only under the id of its shortcut.
  if (process.platform === 'win32' && app.isPackaged) app.setAppUserModelId(APP_ID);
  app.setAboutPanelOptions({ applicationName: 'Riparian', applicationVersion: app.getVersion() });
  const window = createWindow(join(__dirname, '../preload/index.cjs'), settings);
  const engineScript = join(__dirname, 'engine-process.cjs');
  const desktop = new Desktop({ window, settings, log, engineScript }, request.workspace);
  void window.loadURL(PAGE_URL);
  void desktop.open(request);
  return desktop;
}

const request = readLaunchRequest(process.argv.slice(1), process.defaultApp);
if (claimInstance(request)) {
  registerPageScheme();
  const started = app.whenReady().then(() => start(request));
  onLaunch((later) => void started.then((desktop) => desktop.open(later)));
} else {
  app.quit();
}
