import { UserError } from '../common/errors.ts';

/** Calls that can be steered while they run, each under the handle that its caller chose. */
export class LiveCalls<Controls> {
  private readonly calls = new Map<string, Controls>();

  async during<T>(handle: string | undefined, controls: Controls, work: () => Promise<T>): Promise<T> {
    if (handle === undefined) return work();
    if (this.calls.has(handle)) throw new UserError(`The handle "${handle}" is in use.`);
    this.calls.set(handle, controls);
    return work().finally(() => this.calls.delete(handle));
  }

  get(handle: string): Controls {
    const controls = this.calls.get(handle);
    if (!controls) throw new UserError(`Nothing is running under the handle "${handle}".`);
    return controls;
  }
}

export interface MonitorControls {
  swapModel(model: string): Promise<void>;
}

export interface ProducerControls {
  setPaused(paused: boolean): void;
}
