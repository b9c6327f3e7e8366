import type { ModelInfo } from '../../app/store/types.ts';
import { Task } from '../engine/task.svelte.ts';
import { fileName } from '../format.ts';
import { workspace } from '../shell/workspace.svelte.ts';

type ModelChoice = Pick<ModelInfo, 'name' | 'path' | 'dataset' | 'testAccuracy'>;

class ModelState {
  readonly describing = new Task('describeModel');
  path = $state('');

  /** Model files from outside the workspace. They are read where they lie. */
  #opened = $state.raw<ModelChoice[]>([]);
  readonly choices: ModelChoice[] = $derived([...workspace.models, ...this.#opened]);

  select(path: string): void {
    this.path = path;
    void this.#describe(path);
  }

  /** A run is listed under this. Only a file from outside the workspace has no name to go by. */
  referenceTo(path: string): string {
    return workspace.models.find((model) => model.path === path)?.name ?? path;
  }

  async #describe(path: string): Promise<void> {
    this.describing.reset();
    const report = await this.describing.run({ model: path });
    if (report === null || this.choices.some((choice) => choice.path === path)) return;
    const testAccuracy = report.test?.accuracy ?? null;
    this.#opened = [...this.#opened, { name: fileName(path), path, dataset: report.dataset, testAccuracy }];
  }
}

export const modelState = new ModelState();
