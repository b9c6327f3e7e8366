import { counted, listNames } from '../../common/wording.ts';
import type { Model } from '../../model/model.ts';
import { type Clock, systemClock } from '../clock.ts';
import type { StreamCounts } from '../types.ts';
import { AccuracyWatch } from './accuracy-watch.ts';
import { LagWatch } from './lag-watch.ts';
import type { Alert, AlertThresholds, Drift, DriftReport } from './types.ts';

export interface MeasuredWindow extends StreamCounts {
  lag: number | null;
  drift: DriftReport | null;
}

/** Says, window by window, what needs attention. An alert is in every window for as long as its cause lasts. */
export class AlertTracker {
  private readonly accuracy: AccuracyWatch | null;
  private readonly lag: LagWatch | null;
  private readonly maxDrift: AlertThresholds['maxDrift'];
  private readonly clock: Clock;
  private last: Alert[] = [];
  /** The columns that the present drift alert has named. One that always drifts must not hide the next. */
  private readonly named = new Set<string>();

  constructor(
    model: Model | null,
    { minAccuracy, maxDrift, maxLag }: AlertThresholds,
    clock: Clock = systemClock,
  ) {
    this.accuracy = minAccuracy === null ? null : new AccuracyWatch(model?.report.test ?? null, minAccuracy);
    this.lag = maxLag === null ? null : new LagWatch(maxLag);
    this.maxDrift = maxDrift;
    this.clock = clock;
  }

  check(window: MeasuredWindow): Alert[] {
    const hasDrift = window.drift?.columns.some(({ drifted }) => drifted) ?? false;
    this.last = [
      this.alert('accuracy', this.accuracy?.check(window, hasDrift)),
      window.drift && this.driftAlert(window.drift),
      this.alert('lag', this.lag?.check(window.lag, this.clock.now())),
    ].filter((alert) => alert !== null);
    return this.last;
  }

  private alert(kind: Alert['kind'], message: string | null | undefined): Alert | null {
    return message ? { kind, message, isNew: !this.last.some((alert) => alert.kind === kind) } : null;
  }

  private driftAlert({ rows, columns, predictions }: DriftReport): Alert | null {
    const { maxDrift, named } = this;
    if (maxDrift === null) return null;
    const isTooFar = ({ score, drifted }: Drift): boolean =>
      maxDrift === undefined ? drifted : score > maxDrift;
    const names = columns.filter(isTooFar).map(({ column }) => column);
    const places: string[] = [];
    if (names.length > 0) {
      const { score } = columns.find(isTooFar)!;
      places.push(`${listNames(names)} (score ${names.length > 1 ? 'up to ' : ''}${score.toFixed(2)})`);
    }
    if (isTooFar(predictions)) places.push(`the predictions (score ${predictions.score.toFixed(2)})`);
    if (places.length === 0) {
      named.clear();
      return null;
    }
    const alert = this.alert(
      'drift',
      `Drift in ${places.join(' and ')} over the last ${counted(rows, 'row')}.`,
    )!;
    alert.isNew ||= names.some((name) => !named.has(name));
    for (const name of names) named.add(name);
    return alert;
  }
}
