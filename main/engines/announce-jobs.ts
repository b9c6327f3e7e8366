import { type BrowserWindow, Notification, powerSaveBlocker } from 'electron';
import type { JobWatcher } from './jobs.ts';
import type { Log } from '../log.ts';
import { bringToFront } from '../window/window.ts';

const NO_PROGRESS_BAR = -1;

/** An idle laptop would sleep in the middle of training. Its display still may. */
function sleepGuard(): (isWorking: boolean) => void {
  let blocker: number | null = null;
  return (isWorking) => {
    if (isWorking) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== null) {
      powerSaveBlocker.stop(blocker);
      blocker = null;
    }
  };
}

/** Tells the system of long work: its taskbar, its power saving, and by a notification a user who is elsewhere. */
export function announceJobs(window: BrowserWindow, log: Log): JobWatcher {
  const keepAwake = sleepGuard();
  /** Held, because a notification that is collected no longer hears its click. */
  let latest: Notification | undefined;
  window.on('focus', () => {
    window.flashFrame(false);
    latest?.close();
    latest = undefined;
  });

  function flash(): void {
    if (!window.isDestroyed()) window.flashFrame(true);
  }

  function notify(title: string): void {
    if (!Notification.isSupported()) return flash();
    // It names no data, since a locked screen may show it.
    latest = new Notification({ title, body: 'Click to return to Riparian.' });
    // macOS refuses the notifications of an app that is not signed.
    latest.on('click', () => bringToFront(window)).on('failed', flash);
    latest.show();
  }

  return {
    onProgress(share) {
      keepAwake(share !== null);
      if (!window.isDestroyed()) window.setProgressBar(share ?? NO_PROGRESS_BAR);
    },
    onEnd(name, outcome) {
      log.write(`${name} ${outcome}`);
      if (outcome === 'cancelled' || window.isDestroyed()) return;
      if (!window.isFocused()) notify(`${name} ${outcome}`);
    },
  };
}
