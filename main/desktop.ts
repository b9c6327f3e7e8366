import { basename } from 'node:path';
import { app, type BrowserWindow, Menu, shell } from 'electron';
import { CHANNELS } from '../preload/bridge.ts';
import { announceJobs } from './engines/announce-jobs.ts';
import { chooseWorkspace, defaultWorkspace, firstWorkspace } from './opening/choose-workspace.ts';
import { Documents } from './opening/documents.ts';
import { Engines } from './engines/engines.ts';
import { connectFileDialogs } from './opening/file-dialog.ts';
import { Jobs } from './engines/jobs.ts';
import type { LaunchRequest } from './opening/launch-request.ts';
import { guardQuitting, mayStopJobs } from './window/leaving.ts';
import type { Log } from './log.ts';
import { menuTemplate } from './window/menu.ts';
import { PageLink } from './page/page-link.ts';
import { answerPage } from './page/page-requests.ts';
import { revivePageOnDeath } from './page/revive-page.ts';
import type { Settings } from './settings.ts';
import { bringToFront } from './window/window.ts';

interface Parts {
  window: BrowserWindow;
  settings: Settings;
  log: Log;
  engineScript: string;
}

/** Ties the window, its menu and the open workspace together. */
export class Desktop {
  readonly #parts: Parts;
  readonly #page: PageLink;
  readonly #documents: Documents;
  readonly #jobs: Jobs;
  #engines: Engines;
  /** One change of workspace at a time. */
  #switching: Promise<unknown> = Promise.resolve();

  constructor(parts: Parts, askedWorkspace?: string) {
    const { window, settings, log } = parts;
    const { directory, warning } = firstWorkspace(askedWorkspace, settings.values.workspace);
    this.#parts = parts;
    this.#page = new PageLink(window, () => this.#refresh());
    this.#documents = new Documents(this.#page, settings, () => this.#refresh());
    this.#jobs = new Jobs(announceJobs(window, log));
    this.#engines = this.#openEngines(directory);

    const showLogs = (): void => this.#showLogs();
    answerPage(window, { engines: () => this.#engines, documents: this.#documents, log, showLogs });
    connectFileDialogs(window, settings);
    revivePageOnDeath(window, this.#page, log);
    guardQuitting(
      window,
      () => this.#jobs.names,
      () => this.#engines.stop().then(() => settings.saved),
    );
    if (warning) this.#page.tell({ message: warning });
    this.#refresh();
  }

  async open({ files, workspace }: LaunchRequest): Promise<void> {
    bringToFront(this.#parts.window);
    if (workspace === undefined || (await this.#switchTo(workspace))) await this.#documents.open(files);
  }

  #openEngines(workspace: string): Engines {
    const { window, log, engineScript } = this.#parts;
    return new Engines(workspace, {
      script: engineScript,
      log,
      onCall: (call) => this.#jobs.start(call),
      onCancelAll: () => this.#jobs.noteAllCancelled(),
      onDeath: (notice) => this.#page.tell(notice),
      onMessage: (message, call) => {
        this.#jobs.note(message);
        if (window.isDestroyed() || window.webContents.isCrashed()) return;
        window.webContents.send(CHANNELS.fromEngine, message);
        if (message.type === 'result') this.#documents.noteSuccess(call, workspace);
      },
    });
  }

  /** False if the user would rather keep working. */
  #switchTo(workspace: string): Promise<boolean> {
    const switched = this.#switching.then(async () => {
      if (workspace === this.#engines.workspace) return true;
      if (!(await mayStopJobs(this.#parts.window, this.#jobs.names, 'Switch'))) return false;
      await this.#engines.stop();
      this.#engines = this.#openEngines(workspace);
      this.#page.reload();
      return true;
    });
    this.#switching = switched;
    return switched;
  }

  async #moveTo(workspace: string | null): Promise<void> {
    if (workspace === null || !(await this.#switchTo(workspace))) return;
    this.#parts.settings.change({ workspace: workspace === defaultWorkspace() ? undefined : workspace });
  }

  #showLogs(): void {
    shell.showItemInFolder(this.#parts.log.path);
  }

  /** Brings the title, the menu and the page's recent files up to date. */
  #refresh(): void {
    const { window } = this.#parts;
    const { workspace } = this.#engines;
    const hasDefaultWorkspace = workspace === defaultWorkspace();
    window.setTitle(hasDefaultWorkspace ? 'Riparian' : `${basename(workspace)} – Riparian`);
    this.#page.send({ type: 'recentFiles', paths: this.#documents.recent });
    const template = menuTemplate({
      platform: process.platform,
      isPackaged: app.isPackaged,
      screens: this.#page.screens,
      recentFiles: this.#documents.recent,
      hasDefaultWorkspace,
      send: (command) => this.#page.send(command),
      openRecent: (path) => void this.#documents.open([path]),
      clearRecent: () => this.#documents.clearRecent(),
      chooseWorkspace: async () => this.#moveTo(await chooseWorkspace(window, workspace)),
      openDefaultWorkspace: () => void this.#moveTo(defaultWorkspace()),
      showWorkspace: () => void shell.openPath(workspace),
      showLogs: () => this.#showLogs(),
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  }
}
