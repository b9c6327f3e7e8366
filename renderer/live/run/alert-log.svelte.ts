import type { Alert } from '../../../app/stream/health/types.ts';
import type { WindowSummary } from '../../../app/stream/types.ts';

export interface LoggedAlert {
  kind: Alert['kind'];
  message: string;
  /** The last window that had it. */
  window: number;
  isDismissed: boolean;
}

/** The last alert of each kind. One that has passed stays until it is dismissed, so that it is not missed. */
export class AlertLog {
  #alerts = $state<Partial<Record<Alert['kind'], LoggedAlert>>>({});

  readonly shown = $derived(Object.values(this.#alerts).filter(({ isDismissed }) => !isDismissed));

  note({ index, alerts }: WindowSummary): void {
    for (const { kind, isNew } of alerts) {
      const last = this.#alerts[kind];
      if (last && last.window >= index) continue;
      const message = alerts.flatMap((alert) => (alert.kind === kind ? alert.message : [])).join(' ');
      this.#alerts[kind] = {
        kind,
        message,
        window: index,
        isDismissed: !isNew && last?.isDismissed === true,
      };
    }
  }

  dismiss(kind: Alert['kind']): void {
    const alert = this.#alerts[kind];
    if (alert) alert.isDismissed = true;
  }
}
