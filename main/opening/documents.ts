import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { app } from 'electron';
import type { Method } from '../../app/api.ts';
import type { DocumentKind } from '../../preload/commands.ts';
import { hasType } from '../../preload/file-kinds.ts';
import { documentKind } from './document-kind.ts';
import type { Call } from '../engines/engines.ts';
import type { PageLink } from '../page/page-link.ts';
import type { Settings } from '../settings.ts';
import { MOST_RECENT_FILES } from '../thresholds.ts';

/** The calls that open a user's file, and the key of the request that names it. */
const OPENING_CALLS: Partial<Record<Method, { kind: DocumentKind; key: string }>> = {
  importData: { kind: 'data', key: 'data' },
  describeModel: { kind: 'model', key: 'model' },
  readRecipe: { kind: 'recipe', key: 'path' },
};

/** Files that come by a drop, a launch or the list of recent ones, and that list. */
export class Documents {
  readonly #page: PageLink;
  readonly #settings: Settings;
  readonly #onRecentChange: () => void;

  constructor(page: PageLink, settings: Settings, onRecentChange: () => void) {
    this.#page = page;
    this.#settings = settings;
    this.#onRecentChange = onRecentChange;
  }

  get recent(): string[] {
    return this.#settings.values.recentFiles;
  }

  async open(paths: string[]): Promise<void> {
    if (paths.length === 0) return;
    const gone = paths.find((path) => this.recent.includes(path) && !existsSync(path));
    if (gone) {
      this.#setRecent(this.recent.filter((path) => path !== gone));
      return this.#page.tell({ message: `${gone} is no longer there. It has left the recent files.` });
    }
    const kinds = await Promise.all(paths.map(documentKind));
    if (paths.length > 1 && kinds.some((kind) => kind !== 'data')) {
      return this.#page.tell({
        message: 'Only data files open together. Open a model or a recipe by itself.',
      });
    }
    this.#page.send({ type: 'open', kind: kinds[0], paths });
  }

  /** A file counts as recent once it has opened. An address never does, since it may hold a secret. */
  noteSuccess({ method, request }: Call, workspace: string): void {
    const opening = OPENING_CALLS[method];
    if (!opening) return;
    const path = (request as Record<string, unknown>)[opening.key];
    if (typeof path !== 'string' || !isAbsolute(path) || !existsSync(path)) return;
    if (dirname(path) === join(workspace, 'models')) return;
    // Under another name, it would be taken for data when it is opened again.
    if (opening.kind !== 'data' && !hasType(path, opening.kind)) return;
    app.addRecentDocument(path);
    this.#setRecent([path, ...this.recent.filter((other) => other !== path)]);
  }

  clearRecent(): void {
    app.clearRecentDocuments();
    this.#setRecent([]);
  }

  #setRecent(paths: string[]): void {
    this.#settings.change({ recentFiles: paths.slice(0, MOST_RECENT_FILES) });
    this.#onRecentChange();
  }
}
