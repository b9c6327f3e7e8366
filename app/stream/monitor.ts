/**
 * Scores rows as they come, and gathers them into windows. Whatever changes the open window takes its
 * turn in one queue, so a window holds exactly the rows up to the offsets that are stored with it.
 * In a run that learns, offsets wait for the checkpoint that holds their rows.
 */
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Clock } from './clock.ts';
import { AlertTracker } from './health/alerts.ts';
import type { AlertThresholds } from './health/types.ts';
import type { Offsets } from './kafka/broker.ts';
import { LabelJoin } from './label-join.ts';
import type { Outcome, ScoredRow } from './live-model.ts';
import type { Scoring } from './scoring.ts';
import type { LateLabel } from './sources/label-topic.ts';
import type { Arrival, StreamSink, StreamSource } from './sources/source.ts';
import type {
  LearningSummary,
  RejectedMessage,
  RunTotals,
  WindowEvent,
  WindowPrediction,
  WindowSize,
  WindowSummary,
} from './types.ts';
import { OpenWindow } from './windows/open-window.ts';
import { RunLabels, Span } from './windows/span.ts';

/** Timers and a cancel get their turn after so many rows. Fewer would be slower to score. */
const ROWS_PER_TURN = 16_384;
/** Later rejections are only counted and kept. */
const REJECTIONS_WARNED_OF = 3;

export interface MonitorOptions {
  run: number;
  window: WindowSize;
  /** Stop after so many rows. */
  limit?: number;
  predictionsPerWindow: number;
  alerts: AlertThresholds;
  /** With late labels: how many rows, and how many labels, can wait for each other. */
  labelBuffer?: number;
}

export interface MonitorOutputs {
  /** Resolves once they are safe, before their window is saved. */
  publish?(outcomes: Outcome[], model: string): Promise<void>;
  save(summary: WindowSummary, window: OpenWindow): void;
  onWindow(event: WindowEvent): void;
  onWarning(message: string): void;
}

export class Monitor {
  private live: Scoring;
  private readonly source: StreamSource;
  private readonly options: MonitorOptions;
  private readonly outputs: MonitorOutputs;
  private readonly clock: Clock;
  private readonly running = new AbortController();
  private readonly labels = new RunLabels();
  private readonly join: LabelJoin | null;
  private alerts: AlertTracker;
  private window: OpenWindow;
  /** Of the windows that are saved. */
  private saved = { span: new Span(), windows: 0, windowsWithRows: 0 };
  private queue: Promise<unknown> = Promise.resolve();
  private rejectionsWarnedOf = 0;
  /** After a window that could not be saved, saving a later one would skip its rows for good. */
  private isBroken = false;
  /** How far the rows reach that have been learned from since the last checkpoint. */
  private learned: Offsets = new Map();

  constructor(
    live: Scoring,
    source: StreamSource,
    options: MonitorOptions,
    outputs: MonitorOutputs,
    clock: Clock,
  ) {
    this.live = live;
    this.source = source;
    this.options = options;
    this.outputs = outputs;
    this.clock = clock;
    this.join = options.labelBuffer === undefined ? null : new LabelJoin(options.labelBuffer);
    this.alerts = new AlertTracker(live.model, options.alerts, clock);
    this.window = this.newWindow();
  }

  /** Until the source ends, the limit is reached or `signal` is aborted. The last window is reported too. */
  async run(signal: AbortSignal): Promise<RunTotals> {
    if (signal.aborted) return this.totals(this.saved);
    const stop = (): void => this.running.abort();
    signal.addEventListener('abort', stop);
    const { window } = this.options;
    let ticking: Promise<void> | undefined;
    const sink: StreamSink = {
      ready: () => {
        if (ticking) return;
        this.window.openedAt = this.clock.now();
        ticking =
          'milliseconds' in window ? this.closeEvery(window.milliseconds).finally(stop) : Promise.resolve();
        ticking.catch(() => undefined);
      },
      take: (arrivals) => this.take(arrivals),
      closeWindow: () =>
        this.inTurn(async () => {
          await this.closeIfNotEmpty();
          await this.unlessBroken(() => this.checkpointLearning());
        }),
    };
    try {
      await this.source.run(sink, this.running.signal);
    } finally {
      stop();
      signal.removeEventListener('abort', stop);
      await ticking;
      await sink.closeWindow();
    }
    return this.totals(this.saved);
  }

  /** Every row is scored by one model or the other, and no window has rows of both. */
  swap(live: Scoring): Promise<void> {
    return this.inTurn(async () => {
      await this.closeIfNotEmpty();
      this.live = live;
      this.alerts = new AlertTracker(live.model, this.options.alerts, this.clock);
    });
  }

  takeLabels(labels: LateLabel[]): Promise<void> {
    return this.inTurn(() => {
      for (const late of this.running.signal.aborted ? [] : labels) {
        if ('rejected' in late) this.reject(late.rejected);
        else this.joinLabel(late.key, late.label);
      }
    });
  }

  private inTurn(work: () => void | Promise<void>): Promise<void> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** Ticks that are missed during a stall become one. */
  private async closeEvery(period: number): Promise<void> {
    const { clock } = this;
    const { signal } = this.running;
    for (
      let nextAt = clock.now() + period;
      ;
      nextAt += period * (Math.floor((clock.now() - nextAt) / period) + 1)
    ) {
      await clock.sleepUntil(nextAt, signal);
      if (signal.aborted) return;
      await this.inTurn(() => this.close());
    }
  }

  private async take(arrivals: Arrival[]): Promise<void> {
    const { signal } = this.running;
    for (let done = 0; done < arrivals.length && !signal.aborted;) {
      await this.inTurn(async () => {
        // A turn never scores past the limit, so nothing is published that is not counted.
        const rowsLeft = (this.options.limit ?? Infinity) - this.saved.span.rows - this.window.span.rows;
        const some = arrivals.slice(done, done + Math.min(ROWS_PER_TURN, rowsLeft, this.rowsLeftInBatch()));
        if (!signal.aborted) done += await this.score(some);
      });
      await nextTurn();
    }
  }

  private get rowsPerWindow(): number {
    return 'rows' in this.options.window ? this.options.window.rows : Infinity;
  }

  /** Rows after a batch must be scored by the models that have learned from it. */
  private rowsLeftInBatch(): number {
    const { learning } = this.live;
    return learning ? Math.min(learning.room, this.rowsPerWindow - this.window.span.rows) : Infinity;
  }

  /** Returns how many of the arrivals it took. */
  private async score(arrivals: Arrival[]): Promise<number> {
    const { live, clock, options, rowsPerWindow } = this;
    const startedAt = clock.now();
    const { outcomes, codes } = live.score(arrivals);
    const latencyEach = (clock.now() - startedAt) / outcomes.length;
    const scoredAt = Date.now();
    await this.outputs.publish?.(
      outcomes.filter((outcome): outcome is Outcome => !('unscored' in outcome)),
      live.name,
    );

    let row = 0;
    for (const outcome of outcomes) {
      const { window } = this;
      window.span.latencyMs += latencyEach;
      if (outcome.envelope) window.reach(outcome.envelope);
      if ('rejected' in outcome) {
        this.reject(outcome.rejected);
        continue;
      }
      if ('unscored' in outcome) {
        window.addUnscored();
      } else {
        if (outcome.envelope) window.span.endToEnd.add(scoredAt - outcome.envelope.timestamp);
        live.drift?.add(codes, row++, outcome.scored.predictedClass);
        this.count(outcome.scored);
      }
      if (window.span.rows === rowsPerWindow) await this.close();
    }
    const { learning } = live;
    if (learning?.room === 0) await this.unlessBroken(() => learning.learn());
    const rows = this.saved.span.rows + this.window.span.rows;
    live.takeWarnings(rows).forEach((message) => this.outputs.onWarning(message));
    if (rows === options.limit) this.running.abort();
    return outcomes.length;
  }

  private count({ key, predicted, actual, confidence, source }: ScoredRow): void {
    const row = this.saved.span.rows + this.window.span.rows + 1;
    const prediction: WindowPrediction = { row, key, predicted, actual, confidence };
    const earlyLabel = actual === null && key !== null ? this.join?.addPrediction(key, prediction) : null;
    if (earlyLabel) {
      prediction.actual = earlyLabel;
      this.window.span.lateLabels++;
    }
    this.window.addRow(prediction, source, this.live.hasTarget);
  }

  private joinLabel(key: string, text: string): void {
    const actual = this.live.readLabel(text);
    if (actual === null) return;
    const prediction = this.join?.addLabel(key, actual);
    if (prediction) this.window.addLateLabel({ ...prediction, actual, late: true });
  }

  private reject(message: RejectedMessage): void {
    this.window.addRejected(message);
    if (this.rejectionsWarnedOf++ < REJECTIONS_WARNED_OF)
      this.outputs.onWarning(`Rejected ${message.place}: ${message.reason}`);
  }

  private async unlessBroken(work: () => Promise<void>): Promise<void> {
    if (this.isBroken) return;
    try {
      await work();
    } catch (error) {
      this.isBroken = true;
      throw error;
    }
  }

  private async checkpointLearning(): Promise<void> {
    if (!(await this.live.learning?.checkpoint())) return;
    this.source.checkpoint?.(this.learned, () => undefined);
    this.learned = new Map();
  }

  private async closeIfNotEmpty(): Promise<void> {
    if (!this.window.isEmpty) await this.close();
  }

  private close(): Promise<void> {
    return this.unlessBroken(async () => {
      const { learning } = this.live;
      this.saveWindow(learning && (await learning.closeWindow()));
      if (learning?.isCheckpointDue) await this.checkpointLearning();
    });
  }

  private saveWindow(learning: LearningSummary | undefined): void {
    const { window, source, outputs } = this;
    this.window = this.newWindow();
    const saved = {
      span: new Span().merge(this.saved.span).merge(window.span),
      windows: this.saved.windows + 1,
      windowsWithRows: this.saved.windowsWithRows + Number(window.span.rows > 0),
    };
    let summary!: WindowSummary;
    const save = (): void => {
      summary = { ...this.measure(window), totals: this.totals(saved), ...(learning && { learning }) };
      outputs.save(summary, window);
    };

    if (learning) this.learned = new Map([...this.learned, ...window.reached]);
    if (learning || !source.checkpoint) save();
    else if (!source.checkpoint(window.reached, save)) return this.live.drift?.forgetRows();
    this.saved = saved;
    const predictions = window.kept
      .slice(0, this.options.predictionsPerWindow)
      .map(({ prediction }) => prediction);
    outputs.onWindow({ type: 'window', ...summary, predictions });
  }

  /** This moves drift and alerts on, so it is only for a window that counts. */
  private measure(window: OpenWindow): Omit<WindowSummary, 'totals'> {
    const elapsedMs = this.window.openedAt - window.openedAt;
    const measured = {
      ...window.span.counts(),
      lag: this.source.lag?.(window.reached) ?? null,
      drift: this.live.drift?.closeWindow() ?? null,
    };
    return {
      run: this.options.run,
      index: this.saved.windows,
      closedAt: Date.now(),
      model: this.live.name,
      ...measured,
      latencyMs: window.span.latencyMs,
      rowsPerSecond: elapsedMs > 0 ? (window.span.rows * 1000) / elapsedMs : 0,
      alerts: this.alerts.check(measured),
    };
  }

  private newWindow(): OpenWindow {
    return new OpenWindow(this.labels, this.options.predictionsPerWindow, this.clock.now());
  }

  private totals({ span, windows, windowsWithRows }: typeof this.saved): RunTotals {
    // Idle windows take no time, and would flatter the mean.
    const meanLatencyMs = span.latencyMs / Math.max(windowsWithRows, 1);
    return { windows, ...span.counts(), meanLatencyMs, unjoined: this.join?.unjoined ?? 0 };
  }
}
