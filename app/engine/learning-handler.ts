import { dirname } from 'node:path';
import type { Results, ValidRequest } from '../api.ts';
import { CancelledError } from '../common/errors.ts';
import { counted } from '../common/wording.ts';
import type { Model } from '../model/model.ts';
import { matchColumns, requireColumn } from '../recipe/match-columns.ts';
import { NO_TARGET } from '../recipe/plan-clustering.ts';
import type { ModelInfo } from '../store/types.ts';
import { systemClock } from '../stream/clock.ts';
import { LiveLearning } from '../stream/learning/live-learning.ts';
import { StreamTrainer } from '../stream/learning/stream-trainer.ts';
import { Monitor } from '../stream/monitor.ts';
import type { RunWriter } from '../stream/runs/run-writer.ts';
import type { WindowSize } from '../stream/types.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { keepModel } from './keep-model.ts';
import { LearningCheckpoints, outputNames } from './learning-checkpoints.ts';
import { stampOf } from './locate-data.ts';
import { type LearningStart, resolveLearning } from './resolve-learning.ts';
import { type Output, resolveOutput } from './resolve-output.ts';
import { describeStream, StreamCall } from './stream-call.ts';

type Request = ValidRequest<'learn'>;

/** At full speed, one second could hold a whole file, and nothing would ever be scored. */
function defaultWindow({ source }: Request): WindowSize {
  return source.type === 'replay' && source.rate === undefined ? { rows: 1000 } : { milliseconds: 1000 };
}

/** A name that is mistyped should fail before the stream is used up. */
function checkColumns(context: CallContext, { choices, resumption }: LearningStart, columns: string[]): void {
  if (resumption) {
    const { recipe } = resumption.models[0];
    matchColumns(recipe, columns).warnings.forEach(context.onWarning);
    if (recipe.target) requireColumn(columns, recipe.target.name);
  } else if (!choices.recipe) {
    const { target, exclude, include, only } = choices;
    for (const name of [target, ...exclude, ...include, ...only])
      if (name !== NO_TARGET) requireColumn(columns, name);
  }
}

class LearningCall {
  private readonly request: Request;
  private readonly context: CallContext;
  private readonly start: LearningStart;
  private readonly stream: StreamCall;
  private readonly learners: string[];
  private readonly startedAt = performance.now();

  constructor(request: Request, context: CallContext, start: LearningStart) {
    this.request = request;
    this.context = context;
    this.start = start;
    this.stream = new StreamCall(request, context);
    this.learners = start.enrolments.map(({ learner }) => learner);
  }

  async run(): Promise<Results['learn']> {
    const { out, source, recipe } = this.request;
    const inputs = [
      source.type === 'replay' ? source.data : undefined,
      typeof recipe === 'string' ? recipe : undefined,
    ];
    const names = out === undefined ? null : outputNames(out, this.learners);
    const outputs =
      names &&
      (await Promise.all(names.map((name) => resolveOutput(this.outlasting(), name, 'riparian', inputs))));
    return this.stream.asRun(this.learners.join(', '), (writer) => this.learn(writer, outputs));
  }

  /** After a cancel, the last rows are still learned from and saved. */
  private outlasting(): CallContext {
    return { ...this.context, signal: new AbortController().signal, onProgress: () => undefined };
  }

  private async learn(writer: RunWriter, outputs: Output[] | null): Promise<Results['learn']> {
    const { request, context, start } = this;
    const replay = await this.placeInReplay();
    const source = await this.stream.openSource(start.columns, writer.id, replay?.rows);
    if (source.columns) checkColumns(context, start, source.columns);
    const named = source.columns ?? ('columns' in request.source ? request.source.columns : null) ?? [];
    const columns = start.resumption ? start.columns : named;
    const trainer = new StreamTrainer(this.outlasting(), start.enrolments, start.choices, columns);
    if (start.resumption) trainer.resume(start.resumption);

    const checkpoints = new LearningCheckpoints(context, trainer, writer.id, outputs);
    const write = (): Promise<void> =>
      checkpoints.write(describeStream(request), replay && { ...replay, rows: replay.rows + live.arrived });
    const live = new LiveLearning(trainer, write, systemClock);
    const window = request.window ?? defaultWindow(request);
    const options = { ...request, window, run: writer.id, alerts: {} };
    const events = { save: writer.save, onWindow: context.emit, onWarning: context.onWarning };
    context.emit({ type: 'run', run: writer.id });
    if (!outputs)
      context.emit({ type: 'status', message: `Checkpoints go to ${dirname(checkpoints.locations[0])}.` });

    const totals = await new Monitor(live, source, options, events, systemClock)
      .run(context.signal)
      .catch(async (error: unknown) => {
        // What was learned before the source failed is worth keeping.
        await this.keep(checkpoints).catch(() => undefined);
        throw error;
      });
    if (!trainer.course && context.signal.aborted) throw new CancelledError();
    trainer.requireModels();
    if (trainer.firstRows) trainer.tellPlan();
    const models = await this.keep(checkpoints);
    if (models.length === 0) await this.passOn(start.resumption!.models, outputs && checkpoints);
    return { ...totals, learned: trainer.learnedRows, models, files: outputs ? checkpoints.locations : [] };
  }

  /** A checkpoint of the very same files goes on after the rows that it has had. */
  private async placeInReplay(): Promise<{ stamp: string; rows: number } | null> {
    const { source } = this.request;
    if (source.type !== 'replay') return null;
    const resumed = this.start.resumption?.models[0];
    const { files, read } = await this.stream.replayedTable(source.data, resumed?.recipe);
    const stamp = await stampOf(files, read ?? {});
    const earlier = resumed?.report.stream?.replay;
    const rows = earlier?.stamp === stamp ? earlier.rows : 0;
    if (rows > 0) this.context.emit({ type: 'status', message: `Going on after ${counted(rows, 'row')}.` });
    return { stamp, rows };
  }

  private async passOn(resumed: Model[], checkpoints: LearningCheckpoints | null): Promise<void> {
    this.context.onWarning('No new row was learned from, so the model is as it was.');
    await checkpoints?.writeModels(resumed);
  }

  private async keep(checkpoints: LearningCheckpoints): Promise<ModelInfo[]> {
    const { name } = this.request;
    const trainingSeconds = (performance.now() - this.startedAt) / 1000;
    const kept: ModelInfo[] = [];
    for (const model of checkpoints.models) {
      const own = name !== undefined && this.learners.length > 1 ? `${name}-${model.report.learner}` : name;
      kept.push(
        await keepModel(this.context, model, { name: own, out: null, trainingSeconds, choices: null }),
      );
    }
    await checkpoints.removeOwnFiles();
    return kept;
  }
}

export const learningHandler: Handlers<'learn'> = {
  learn: async (request, context) =>
    new LearningCall(request, context, await resolveLearning(context, request)).run(),
};
