import { basename } from 'node:path';
import type { ValidRequest } from '../api.ts';
import { UserError } from '../common/errors.ts';
import { absentImportanceWarnings } from '../model/absent-importance.ts';
import { adaptSpelling, adaptToStart } from '../model/adapt-spelling.ts';
import { requireTarget } from '../model/evaluate-table.ts';
import { readModelFile } from '../model/model-file.ts';
import { guessWarnings } from '../profile/spelling-warnings.ts';
import { matchColumns, requireColumn } from '../recipe/match-columns.ts';
import { withoutSecrets } from '../remote/location.ts';
import { systemClock } from '../stream/clock.ts';
import { afterGrace } from '../stream/kafka/waiting.ts';
import { LiveModel } from '../stream/live-model.ts';
import { Monitor, type MonitorOutputs } from '../stream/monitor.ts';
import { predictionMessages } from '../stream/publish-predictions.ts';
import type { RunWriter } from '../stream/runs/run-writer.ts';
import { consumeLabels } from '../stream/sources/label-topic.ts';
import type { StreamSource } from '../stream/sources/source.ts';
import type { RunTotals } from '../stream/types.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { resolveModelPath } from './resolve-model.ts';
import { StreamCall } from './stream-call.ts';

type Request = ValidRequest<'monitor'>;

/** One call of `monitor`. */
class MonitorCall {
  private readonly request: Request;
  private readonly context: CallContext;
  private readonly stream: StreamCall;

  constructor(request: Request, context: CallContext) {
    this.request = request;
    this.context = context;
    this.stream = new StreamCall(request, context);
  }

  async run(): Promise<RunTotals> {
    const live = await this.loadModel(this.request.model);
    return this.stream.asRun(live.name, (writer) => this.watch(live, writer));
  }

  private async watch(live: LiveModel, writer: RunWriter): Promise<RunTotals> {
    const { request, context } = this;
    const source = await this.stream.openSource(live.model.recipe.trainingColumns, writer.id);
    this.checkColumns(live, source);
    const outputs: MonitorOutputs = {
      publish: await this.openOutput(),
      save: writer.save,
      onWindow: context.emit,
      onWarning: context.onWarning,
    };
    const options = { ...request, run: writer.id, labelBuffer: request.labels?.buffer };
    const monitor = new Monitor(live, source, options, outputs, systemClock);
    const labelsFailed = await this.followLabels(monitor, live);

    let current = live;
    const swapModel = async (model: string): Promise<void> => {
      const next = await this.loadModel(model);
      const [from, to] = [live, next].map(({ model: { recipe } }) =>
        recipe.target ? `"${recipe.target.name}"` : 'clusters',
      );
      if (from !== to) throw new UserError(`This run predicts ${from}, and that model predicts ${to}.`);
      this.checkColumns(next, source);
      const { namesSeen } = current.reader;
      // This throws for a model that would reject what the stream has held so far.
      if (namesSeen.length > 0) matchColumns(next.model.recipe, namesSeen);
      await monitor.swap(next);
      current = next;
      context.emit({ type: 'status', message: `Now scoring with ${next.name}.` });
    };
    const totals = await context.monitors.during(request.handle, { swapModel }, () => {
      context.emit({ type: 'run', run: writer.id });
      return monitor.run(eitherSignal(context.signal, labelsFailed));
    });
    labelsFailed.throwIfAborted();
    return totals;
  }

  private async loadModel(location: string): Promise<LiveModel> {
    const { context } = this;
    const { source, key } = this.request;
    const model = await readModelFile(await resolveModelPath(context, location));
    const name = basename(withoutSecrets(location));
    const recipe =
      source.type === 'replay'
        ? await adaptToStart(
            model.recipe,
            await this.stream.replayedTable(source.data, model.recipe),
            context.signal,
          )
        : adaptSpelling(model.recipe, { columns: model.recipe.trainingColumns, read: context.read });
    recipe.inputs.flatMap(guessWarnings).forEach(context.onWarning);
    return new LiveModel(name, { ...model, recipe }, key);
  }

  private checkColumns({ model }: LiveModel, { columns }: StreamSource): void {
    if (!columns) return;
    matchColumns(model.recipe, columns).warnings.forEach(this.context.onWarning);
    absentImportanceWarnings(model, columns).forEach(this.context.onWarning);
    if (this.request.key !== undefined) requireColumn(columns, this.request.key);
  }

  private async openOutput(): Promise<MonitorOutputs['publish']> {
    const { output, source, labels } = this.request;
    if (!output) return undefined;
    if ((source.type === 'kafka' && source.topic === output.topic) || labels?.topic === output.topic) {
      throw new UserError(
        `"${output.topic}" is read by this monitor. Publish its predictions to another topic.`,
      );
    }
    const broker = await this.stream.connect();
    if (output.createTopic) await broker.createTopic(output.topic, 1);
    const producer = await broker.produce(output.topic, 'none', this.context.onWarning);
    this.stream.toClose.push(producer);
    const giveUp = afterGrace(this.context.signal, PUBLISH_GRACE_MS);
    return (outcomes, model) => producer.send(predictionMessages(outcomes, model), giveUp);
  }

  /** Returns a signal that is aborted, with the cause, if the labels can no longer be read. */
  private async followLabels(monitor: Monitor, { model }: LiveModel): Promise<AbortSignal> {
    const { labels, source, key } = this.request;
    const failed = new AbortController();
    if (!labels) return failed.signal;
    const target = requireTarget(model.recipe);
    if (source.type !== 'kafka' && key === undefined)
      throw new UserError('Late labels need a key column to join by.');
    const consumer = await consumeLabels(await this.stream.connect(), {
      topic: labels.topic,
      fromBeginning: source.type !== 'kafka' || source.fromBeginning,
      target,
      keyColumn: key,
      signal: this.context.signal,
      onLabels: (late) => monitor.takeLabels(late),
      onWarning: this.context.onWarning,
    });
    this.stream.toClose.push(consumer);
    consumer.ended.catch((error: unknown) => failed.abort(error));
    return failed.signal;
  }
}

function eitherSignal(...signals: AbortSignal[]): AbortSignal {
  const either = new AbortController();
  for (const signal of signals) {
    if (signal.aborted) either.abort();
    signal.addEventListener('abort', () => either.abort());
  }
  return either.signal;
}

/** On a stop, predictions that are on their way get this long to arrive, so that they are not sent again. */
const PUBLISH_GRACE_MS = 700;

export const monitorHandlers: Handlers<'monitor' | 'swapModel'> = {
  monitor: (request, context) => new MonitorCall(request, context).run(),

  async swapModel({ handle, model }, context) {
    await context.monitors.get(handle).swapModel(model);
    return null;
  },
};
