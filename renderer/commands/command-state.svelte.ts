import type { RequestOf } from '../../app/api.ts';
import type { JobMethod } from '../../app/api/commands.ts';
import { Task } from '../engine/task.svelte.ts';

export type Job = { [M in JobMethod]: { method: M; request: RequestOf<M> } }[JobMethod];

/** The command that the user asked to see. */
class CommandState {
  writing = $state.raw<Task<'jobCommand'> | Task<'modelCommand'> | null>(null);

  showJob(job: Job): void {
    const task = new Task('jobCommand');
    this.writing = task;
    // State is a proxy, which Electron cannot send.
    void task.run($state.snapshot(job as RequestOf<'jobCommand'>));
  }

  showModel(model: string): void {
    const task = new Task('modelCommand');
    this.writing = task;
    void task.run({ model });
  }
}

export const commandState = new CommandState();
