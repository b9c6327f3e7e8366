import type { DatasetInfo } from '../../app/store/types.ts';
import { Task } from '../engine/task.svelte.ts';
import { isOpen } from './remedies.ts';

/** Outlives the panel, so that coming back to it does not check a large data set again. */
class FindingsState {
  readonly listing = new Task('listFindings');
  #subject = $state.raw<{ dataset: DatasetInfo; profile: object; target: string } | null>(null);

  /** A new profile means that the data set was read again. */
  show(dataset: DatasetInfo, profile: object, target: string): void {
    const shown = this.#subject;
    if (shown?.profile === profile && shown.dataset.name === dataset.name && shown.target === target) return;
    if (shown?.dataset.name !== dataset.name) this.listing.reset();
    this.#subject = { dataset, profile, target };
    this.load();
  }

  /** How many findings are not dealt with. Unknown until the panel has checked this very subject. */
  countOpen(profile: object, target: string): number | undefined {
    if (this.listing.running || this.#subject?.profile !== profile || this.#subject.target !== target) return;
    return this.listing.result?.groups.flatMap(({ findings }) => findings).filter(isOpen).length;
  }

  load(): void {
    if (this.#subject === null) return;
    const { dataset, target } = this.#subject;
    void this.listing.run({ data: dataset.name, target: target || undefined });
  }
}

export const findingsState = new FindingsState();
