import type { DesktopNotice } from '../../preload/commands.ts';

/** What the desktop has told the page. In a browser it stays empty. */
class DesktopState {
  recentFiles = $state.raw<string[]>([]);
  notice = $state.raw<DesktopNotice | null>(null);
  /** Kept apart, so that no later notice hides the only way to restart. */
  halt = $state.raw<DesktopNotice | null>(null);

  tell(notice: DesktopNotice): void {
    this.notice = notice.cause === 'halt' ? null : notice;
    if (notice.cause === 'halt') this.halt = notice;
  }
}

export const desktopState = new DesktopState();
