/** Does its work when asked, one at a time and with a rest after each. Requests in between become one. */
export class Refresher {
  readonly #work: () => Promise<unknown>;
  readonly #restMs: number;
  #isWanted = false;
  #isBusy = false;

  constructor(work: () => Promise<unknown>, restMs: number) {
    this.#work = work;
    this.#restMs = restMs;
  }

  request(): void {
    this.#isWanted = true;
    if (this.#isBusy) return;
    this.#isBusy = true;
    // Later, so that an effect that asks does not come to depend on what the work reads.
    queueMicrotask(() => void this.#catchUp().finally(() => (this.#isBusy = false)));
  }

  /** Asks now and after every rest, until the returned function is called. */
  poll(): () => void {
    this.request();
    const timer = setInterval(() => this.request(), this.#restMs);
    return () => clearInterval(timer);
  }

  async #catchUp(): Promise<void> {
    while (this.#isWanted) {
      this.#isWanted = false;
      await this.#work();
      await new Promise((resolve) => setTimeout(resolve, this.#restMs));
    }
  }
}
