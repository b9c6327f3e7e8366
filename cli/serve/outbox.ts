import type { EngineEvent, EngineMessage } from '../../app/api.ts';

/** Only warnings come in endless variety, so only they are dropped past this. */
const MOST_HELD_EVENTS = 200;

/** Of the events that have the same subject, a reader that is behind needs only the latest. */
function subjectOf(event: EngineEvent): string {
  if (event.type === 'warning') return `warning ${event.message}`;
  if (event.type === 'window' && event.alerts.some(({ isNew }) => isNew)) return 'alert';
  return event.type;
}

/**
 * Passes messages on, and thins out events while the reader is busy, so that a slow reader neither
 * fills memory nor slows the work. The windows that it misses are in the run's history.
 */
export class Outbox {
  readonly #send: (message: EngineMessage) => void;
  readonly #held = new Map<string, EngineMessage>();
  #paused = false;

  constructor(send: (message: EngineMessage) => void) {
    this.#send = send;
  }

  push(message: EngineMessage): void {
    if (this.#paused && message.type === 'event') {
      this.#hold(`${message.id} ${subjectOf(message.event)}`, message);
      return;
    }
    this.#sendHeld((held) => held.id === message.id);
    this.#send(message);
  }

  pause(): void {
    this.#paused = true;
  }

  resume(): void {
    this.#paused = false;
    this.#sendHeld(() => true);
  }

  #hold(subject: string, message: EngineMessage): void {
    // Deleted first, so that events stay in the order in which they happened.
    this.#held.delete(subject);
    const isWarning = message.type === 'event' && message.event.type === 'warning';
    if (!isWarning || this.#held.size < MOST_HELD_EVENTS) this.#held.set(subject, message);
  }

  #sendHeld(isDue: (message: EngineMessage) => boolean): void {
    for (const [subject, message] of this.#held) {
      if (!isDue(message)) continue;
      this.#held.delete(subject);
      this.#send(message);
    }
  }
}
