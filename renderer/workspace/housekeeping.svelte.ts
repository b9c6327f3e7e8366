import { Task } from '../engine/task.svelte.ts';
import type { Thing } from './things.ts';

class Housekeeping {
  readonly measuring = new Task('describeWorkspace');
  /** The open dialog. */
  asking = $state.raw<{ to: 'rename' | 'delete'; thing: Thing } | null>(null);
}

export const housekeeping = new Housekeeping();
