import { untrack } from 'svelte';
import type { Method, RequestOf } from '../../app/api.ts';
import { Task } from '../engine/task.svelte.ts';

/** A task that a component runs whenever its request changes, and abandons when it goes. */
export class Query<M extends Method = Method> extends Task<M> {
  readonly retry: () => void;

  /** A request of null runs nothing. */
  constructor(method: M, request: () => RequestOf<M> | null) {
    super(method);
    const current = $derived.by(request);
    const start = (wanted: RequestOf<M> | null): void => void (wanted ? this.run(wanted) : this.reset());
    this.retry = () => start(current);
    $effect(() => {
      const wanted = current;
      untrack(() => start(wanted));
    });
    $effect(() => () => this.reset());
  }
}
