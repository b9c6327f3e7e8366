import type { HeldOutRow } from '../../app/explain/types.ts';
import type { ModelInfo } from '../../app/store/types.ts';
import { Task } from '../engine/task.svelte.ts';
import { fileName } from '../format.ts';
import { workspace } from '../shell/workspace.svelte.ts';

type ModelChoice = Pick<ModelInfo, 'name' | 'path' | 'dataset' | 'testAccuracy'>;

export type ModelTab =
  | 'Overview'
  | 'Leaderboard'
  | 'Trials'
  | 'Classes'
  | 'Confusion matrix'
  | 'Calibration'
  | 'Features'
  | 'Tree'
  | 'Playground';

class ModelState {
  readonly describing = new Task('describeModel');
  readonly inspecting = new Task('inspectModel');
  readonly keeping = new Task('importModel');
  path = $state('');
  tab = $state<ModelTab>('Overview');
  dialog = $state<'export' | 'score' | null>(null);
  /** The data set that stands in for test rows that cannot be found. */
  otherData = $state('');
  /** Of the playground. Null for typical values. */
  startingRow = $state.raw<(HeldOutRow & { dataset: string }) | null>(null);
  /** By input of the model. */
  edits = $state<Record<number, string>>({});

  /** Model files from outside the workspace. They are read where they lie. */
  #opened = $state.raw<ModelChoice[]>([]);
  readonly choices: ModelChoice[] = $derived([...workspace.models, ...this.#opened]);

  select(path: string, tab: ModelTab = 'Overview'): void {
    this.path = path;
    this.tab = tab;
    this.dialog = null;
    this.otherData = '';
    this.startingRow = null;
    this.edits = {};
    void this.#describe(path);
  }

  play(row: HeldOutRow, dataset: string): void {
    this.startingRow = { ...row, dataset };
    this.edits = {};
    this.tab = 'Playground';
  }

  /** Copies the file that is open into the workspace, where the copy takes its place. */
  async keep(): Promise<void> {
    const { path } = this;
    const kept = await this.keeping.run({ model: path });
    if (kept === null) return;
    await workspace.refresh();
    this.#opened = this.#opened.filter((choice) => choice.path !== path);
    if (this.path === path) this.select(kept.path);
  }

  /** A run is listed under this. Only a file from outside the workspace has no name to go by. */
  referenceTo(path: string): string {
    return workspace.models.find((model) => model.path === path)?.name ?? path;
  }

  async #describe(path: string): Promise<void> {
    this.describing.reset();
    this.inspecting.reset();
    const report = await this.describing.run({ model: path });
    if (report === null) return;
    void this.inspecting.run({ model: path });
    if (this.choices.some((choice) => choice.path === path)) return;
    const testAccuracy = report.test?.accuracy ?? null;
    this.#opened = [...this.#opened, { name: fileName(path), path, dataset: report.dataset, testAccuracy }];
  }
}

export const modelState = new ModelState();
