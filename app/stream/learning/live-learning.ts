import type { Clock } from '../clock.ts';
import type { Outcome } from '../live-model.ts';
import type { Learning, Scoring, Unscored } from '../scoring.ts';
import { type Arrival, placeOf, rejection, textOf } from '../sources/source.ts';
import type { LearningSummary } from '../types.ts';
import { type Cells, charactersIn } from './stream-columns.ts';
import type { StreamTrainer } from './stream-trainer.ts';
import { CHECKPOINT_EVERY_MS, MOST_BATCH_CHARACTERS, MOST_BATCH_ROWS } from './thresholds.ts';

/** A trainer as a monitor sees it. Rows are scored as they come, and wait for the end of their window. */
export class LiveLearning implements Scoring, Learning {
  readonly name: string;
  readonly hasTarget: boolean;
  readonly model = null;
  readonly drift = null;
  readonly learning = this;
  /** Rows and rejected messages. */
  arrived = 0;
  private readonly trainer: StreamTrainer;
  private readonly writeCheckpoint: () => Promise<void>;
  private readonly clock: Clock;
  private waiting: Cells[] = [];
  private waitingCharacters = 0;
  private window = { unscored: 0, learningMs: 0, learnedBefore: 0 };
  private checkpointed: { rows: number; at: number };
  private hasWarnedOfLabels = false;

  constructor(trainer: StreamTrainer, writeCheckpoint: () => Promise<void>, clock: Clock) {
    this.name = trainer.students.map(({ learner }) => learner).join(', ');
    this.hasTarget = !trainer.choices.clustersOnly;
    this.trainer = trainer;
    this.writeCheckpoint = writeCheckpoint;
    this.clock = clock;
    this.window.learnedBefore = trainer.learnedRows;
    this.checkpointed = { rows: trainer.learnedRows, at: -Infinity };
  }

  score(arrivals: Arrival[]): ReturnType<Scoring['score']> {
    const read = arrivals.map((arrival) =>
      'rejected' in arrival ? null : this.trainer.columns.read(arrival),
    );
    const rows = read.filter((cells) => Array.isArray(cells));
    const scored = this.trainer.score(rows);
    if (!scored) this.window.unscored += rows.length;
    this.arrived += arrivals.length;
    for (const cells of rows) {
      this.waiting.push(cells);
      this.waitingCharacters += charactersIn(cells);
    }

    let row = 0;
    const outcomes = arrivals.map((arrival, index): Outcome | Unscored => {
      if ('rejected' in arrival) return arrival;
      const [{ envelope }, fault] = [arrival, read[index]];
      if (typeof fault === 'string')
        return { ...rejection(envelope ? placeOf(envelope) : 'a row', fault, textOf(arrival)), envelope };
      if (!scored) return { unscored: true, envelope };
      const { predicted, predictedClass, confidence } = scored.guesses[row];
      const [key, actual] = [envelope?.key ?? null, scored.actuals[row++]];
      return { scored: { key, predicted, predictedClass, confidence, actual, source: arrival }, envelope };
    });
    return { outcomes, codes: new Uint16Array(0) };
  }

  readLabel(text: string): string | null {
    return this.trainer.course?.labels?.read(text) ?? null;
  }

  takeWarnings(): string[] {
    const { columns, course, whyIdle } = this.trainer;
    const ofLabels = whyIdle && !this.hasWarnedOfLabels ? [`Nothing is learned yet: ${whyIdle}`] : [];
    this.hasWarnedOfLabels ||= whyIdle !== null;
    return [...ofLabels, ...columns.takeWarnings(), ...(course?.spelling.takeWarnings() ?? [])];
  }

  get room(): number {
    return this.waitingCharacters < MOST_BATCH_CHARACTERS ? MOST_BATCH_ROWS - this.waiting.length : 0;
  }

  async learn(): Promise<void> {
    const [rows, startedAt] = [this.waiting, this.clock.now()];
    [this.waiting, this.waitingCharacters] = [[], 0];
    await this.trainer.learn(rows);
    this.window.learningMs += this.clock.now() - startedAt;
  }

  async closeWindow(): Promise<LearningSummary> {
    await this.learn();
    const { learnedRows, course, students } = this.trainer;
    const { unscored, learningMs, learnedBefore } = this.window;
    this.window = { unscored: 0, learningMs: 0, learnedBefore: learnedRows };
    return {
      unscored,
      learned: learnedRows - learnedBefore,
      totalLearned: learnedRows,
      classes: course?.labels?.names.length ?? 0,
      learningMs,
      learners: students.map((student) => student.closeWindow()),
    };
  }

  get isCheckpointDue(): boolean {
    return this.clock.now() - this.checkpointed.at >= CHECKPOINT_EVERY_MS;
  }

  async checkpoint(): Promise<boolean> {
    const rows = this.trainer.learnedRows;
    if (rows !== this.checkpointed.rows) {
      await this.writeCheckpoint();
      this.checkpointed = { rows, at: this.clock.now() };
    }
    return rows > 0;
  }
}
