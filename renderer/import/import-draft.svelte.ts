import type { RequestOf } from '../../app/api.ts';
import type { ReadOptions } from '../../app/ingest/read-options.ts';
import type { DatasetInfo } from '../../app/store/types.ts';
import { Task } from '../engine/task.svelte.ts';
import { type ColumnSpelling, withColumnNames, withColumnSpelling } from './column-options.ts';

/** Long enough for the next key, short enough to feel like an answer. */
const PREVIEW_DELAY_MS = 200;

/** An import that is being corrected, with a preview that follows its options. */
export class ImportDraft {
  readonly previewing = new Task('previewImport');
  /** Paths, patterns or addresses, or else the name of `dataset`. */
  readonly data: string[];
  /** The data set whose options are corrected, if it is no new one. */
  readonly dataset: DatasetInfo | null;

  read = $state.raw<ReadOptions>({});
  /** Empty leaves the name to the engine. */
  name = $state('');
  isChanged = $state(false);

  readonly preview = $derived(this.previewing.result);
  readonly columns = $derived(this.preview?.columns ?? []);

  #timer: ReturnType<typeof setTimeout> | null = null;
  #latest: Promise<unknown> = Promise.resolve();

  constructor(source: string[] | DatasetInfo) {
    this.data = Array.isArray(source) ? source : [source.name];
    this.dataset = Array.isArray(source) ? null : source;
    this.read = this.dataset?.read ?? {};
  }

  get request(): RequestOf<'importData'> {
    const data = this.data.length === 1 ? this.data[0] : this.data;
    return { data, read: this.read, name: this.name.trim() || undefined };
  }

  refresh(): void {
    this.#stopTimer();
    this.#latest = this.previewing.run({ data: this.request.data, read: this.read });
  }

  /** Waits for the preview of the options as they are now. */
  async isImportable(): Promise<boolean> {
    if (this.#timer !== null) this.refresh();
    const latest = this.#latest;
    await latest;
    return latest === this.#latest && this.#timer === null && this.preview?.fault === null;
  }

  stop(): void {
    this.#stopTimer();
    this.previewing.reset();
  }

  set(change: ReadOptions): void {
    this.#use({ ...this.read, ...change });
  }

  /** Another layout makes other columns, to which what was said about the old ones does not apply. */
  setLayout(change: ReadOptions): void {
    this.set({ ...change, names: undefined, columns: undefined });
  }

  setSpelling(column: number, change: ColumnSpelling): void {
    this.#use(withColumnSpelling(this.read, this.#names()[column], change));
  }

  /** An empty or repeated name is only a stage of typing, and is passed over. */
  rename(column: number, name: string): void {
    const names = this.#names();
    if (name === '' || names.includes(name)) return;
    const renamed = names.map((old, index) => (index === column ? name : old));
    this.#use(withColumnNames(this.read, names, renamed));
  }

  undoChanges(): void {
    this.#use({ ...this.dataset?.read, cloudMetadata: this.read.cloudMetadata });
    this.isChanged = false;
  }

  #names(): string[] {
    return this.read.names ?? this.columns.map(({ name }) => name);
  }

  #use(read: ReadOptions): void {
    const given = Object.entries(read).filter(([, value]) => value !== undefined);
    this.read = Object.fromEntries(given);
    this.isChanged = true;
    this.#stopTimer();
    this.#timer = setTimeout(() => this.refresh(), PREVIEW_DELAY_MS);
  }

  #stopTimer(): void {
    if (this.#timer !== null) clearTimeout(this.#timer);
    this.#timer = null;
  }
}
