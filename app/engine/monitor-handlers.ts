import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import type { Database } from 'better-sqlite3';
import type { ValidRequest } from '../api.ts';
import type { DataSource } from '../api/fields.ts';
import { CancelledError, UserError } from '../common/errors.ts';
import { adaptSpelling, adaptToStart } from '../model/adapt-spelling.ts';
import { requireTarget } from '../model/evaluate-table.ts';
import { readModelFile } from '../model/model-file.ts';
import { guessWarnings } from '../profile/spelling-warnings.ts';
import { matchColumns, requireColumn } from '../recipe/match-columns.ts';
import { withoutSecrets } from '../remote/location.ts';
import type { SplitTable } from '../store/split-table.ts';
import { systemClock } from '../stream/clock.ts';
import type { Broker } from '../stream/kafka/broker.ts';
import { afterGrace } from '../stream/kafka/waiting.ts';
import { LiveModel } from '../stream/live-model.ts';
import { Monitor, type MonitorOutputs } from '../stream/monitor.ts';
import { predictionMessages } from '../stream/publish-predictions.ts';
import { OffsetStore } from '../stream/runs/offset-store.ts';
import { retentionBytes } from '../stream/runs/retention.ts';
import { type RunWriter, startRun } from '../stream/runs/run-writer.ts';
import { KafkaSource } from '../stream/sources/kafka-source.ts';
import { consumeLabels } from '../stream/sources/label-topic.ts';
import { replaySource } from '../stream/sources/replay-source.ts';
import { socketSource } from '../stream/sources/socket-source.ts';
import type { StreamSource } from '../stream/sources/source.ts';
import type { RunTotals } from '../stream/types.ts';
import type { CallContext, Handlers } from './call-context.ts';
import { connectToBroker } from './connect-broker.ts';
import { resolveTable } from './resolve.ts';
import { resolveModelPath } from './resolve-model.ts';

type Request = ValidRequest<'monitor'>;

/** One call of `monitor`: it opens what the request names, and closes it all again. */
class MonitorCall {
  private readonly request: Request;
  private readonly context: CallContext;
  private readonly toClose: { close(): Promise<void> }[] = [];
  private broker: Broker | undefined;
  private table: SplitTable | undefined;

  constructor(request: Request, context: CallContext) {
    this.request = request;
    this.context = context;
  }

  async run(): Promise<RunTotals> {
    const { request, context } = this;
    const live = await this.loadModel(request.model);
    const writer = startRun(context.runs(), live.name, describeSource(request), retentionBytes());
    try {
      const totals = await this.watch(live, writer);
      writer.finish('finished');
      return totals;
    } catch (error) {
      writer.finish(error instanceof CancelledError ? 'finished' : 'failed');
      throw error;
    } finally {
      await Promise.allSettled(this.toClose.map((resource) => resource.close()));
      await this.broker?.close();
    }
  }

  private async watch(live: LiveModel, writer: RunWriter): Promise<RunTotals> {
    const { request, context } = this;
    const source = await this.openSource(live, context.runs(), writer.id);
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
        ? await adaptToStart(model.recipe, await this.replayedTable(source.data), context.signal)
        : adaptSpelling(model.recipe, { columns: model.recipe.trainingColumns, read: context.read });
    recipe.inputs.flatMap(guessWarnings).forEach(context.onWarning);
    return new LiveModel(name, { ...model, recipe }, key);
  }

  private async replayedTable(data: DataSource): Promise<SplitTable> {
    return (this.table ??= await resolveTable(this.context, data));
  }

  private checkColumns({ model }: LiveModel, { columns }: StreamSource): void {
    if (!columns) return;
    matchColumns(model.recipe, columns).warnings.forEach(this.context.onWarning);
    if (this.request.key !== undefined) requireColumn(columns, this.request.key);
  }

  private async connect(): Promise<Broker> {
    const { kafka } = this.request;
    if (!kafka) throw new UserError('A topic needs a Kafka connection.');
    return (this.broker ??= await connectToBroker(this.context, kafka));
  }

  private async openSource({ model }: LiveModel, database: Database, owner: number): Promise<StreamSource> {
    const { context } = this;
    const { source } = this.request;
    if (source.type === 'replay') return replaySource(await this.replayedTable(source.data), source.rate);
    const names = {
      columns: source.columns ?? model.recipe.trainingColumns,
      givenByUser: source.columns !== undefined,
    };
    if (source.type === 'socket') return socketSource(source.host, source.port, names);

    const broker = await this.connect();
    const { topic, fromBeginning, group = `riparian-${randomUUID()}` } = source;
    const store = new OffsetStore(database, { cluster: broker.clusterId, group, topic, owner });
    const onStatus = (message: string): void => context.emit({ type: 'status', message });
    return new KafkaSource(broker, store, {
      topic,
      group,
      isOwnGroup: source.group === undefined,
      fromBeginning,
      names,
      onWarning: context.onWarning,
      onStatus,
    });
  }

  private async openOutput(): Promise<MonitorOutputs['publish']> {
    const { output, source, labels } = this.request;
    if (!output) return undefined;
    if ((source.type === 'kafka' && source.topic === output.topic) || labels?.topic === output.topic) {
      throw new UserError(
        `"${output.topic}" is read by this monitor. Publish its predictions to another topic.`,
      );
    }
    const broker = await this.connect();
    if (output.createTopic) await broker.createTopic(output.topic, 1);
    const producer = await broker.produce(output.topic, 'none', this.context.onWarning);
    this.toClose.push(producer);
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
    const consumer = await consumeLabels(await this.connect(), {
      topic: labels.topic,
      fromBeginning: source.type !== 'kafka' || source.fromBeginning,
      target,
      keyColumn: key,
      signal: this.context.signal,
      onLabels: (late) => monitor.takeLabels(late),
      onWarning: this.context.onWarning,
    });
    this.toClose.push(consumer);
    consumer.ended.catch((error: unknown) => failed.abort(error));
    return failed.signal;
  }
}

function describeSource({ source }: Request): string {
  if (source.type === 'replay')
    return `Replay of ${[source.data]
      .flat()
      .map((place) => basename(withoutSecrets(place)))
      .join(', ')}`;
  return source.type === 'socket' ? `Socket ${source.host}:${source.port}` : `Topic ${source.topic}`;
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
