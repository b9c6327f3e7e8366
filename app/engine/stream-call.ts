import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import type { ValidRequest } from '../api.ts';
import type { DataSource } from '../api/fields.ts';
import { CancelledError, UserError } from '../common/errors.ts';
import { nameColumns } from '../recipe/match-columns.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { withoutSecrets } from '../remote/location.ts';
import type { Broker } from '../stream/kafka/broker.ts';
import { OffsetStore } from '../stream/runs/offset-store.ts';
import { retentionBytes } from '../stream/runs/retention.ts';
import { type RunWriter, startRun } from '../stream/runs/run-writer.ts';
import { KafkaSource } from '../stream/sources/kafka-source.ts';
import { replaySource } from '../stream/sources/replay-source.ts';
import { socketSource } from '../stream/sources/socket-source.ts';
import type { StreamSource } from '../stream/sources/source.ts';
import type { CallContext } from './call-context.ts';
import { connectToBroker } from './connect-broker.ts';
import { type ResolvedTable, resolveTable } from './resolve.ts';

type Request = Pick<ValidRequest<'monitor'>, 'source' | 'kafka'>;

export function describeStream({ source }: Request): string {
  if (source.type === 'replay')
    return `Replay of ${[source.data]
      .flat()
      .map((place) => basename(withoutSecrets(place)))
      .join(', ')}`;
  return source.type === 'socket' ? `Socket ${source.host}:${source.port}` : `Topic ${source.topic}`;
}

/** One run on a stream: it opens what the request names, and closes it all again. */
export class StreamCall {
  readonly toClose: { close(): Promise<void> }[] = [];
  private readonly request: Request;
  private readonly context: CallContext;
  private broker: Broker | undefined;
  private table: ResolvedTable | undefined;

  constructor(request: Request, context: CallContext) {
    this.request = request;
    this.context = context;
  }

  /** Enters the run in the history, under the name of its model, for as long as `work` takes. */
  async asRun<Result>(model: string, work: (writer: RunWriter) => Promise<Result>): Promise<Result> {
    const writer = startRun(this.context.runs(), model, describeStream(this.request), retentionBytes());
    try {
      const result = await work(writer);
      writer.finish('finished');
      return result;
    } catch (error) {
      writer.finish(error instanceof CancelledError ? 'finished' : 'failed');
      throw error;
    } finally {
      await Promise.allSettled(this.toClose.map((resource) => resource.close()));
      await this.broker?.close();
    }
  }

  /** The first call opens it, and with a `recipe` gives names to its columns if it has none. */
  async replayedTable(data: DataSource, recipe?: Recipe): Promise<ResolvedTable> {
    if (this.table) return this.table;
    const table = await resolveTable(this.context, data);
    const named = recipe && nameColumns(recipe, table.columns);
    named?.warnings.forEach(this.context.onWarning);
    return (this.table = { ...table, columns: named?.columns ?? table.columns });
  }

  async connect(): Promise<Broker> {
    const { kafka } = this.request;
    if (!kafka) throw new UserError('A topic needs a Kafka connection.');
    return (this.broker ??= await connectToBroker(this.context, kafka));
  }

  /** `columns` name the fields that neither a message nor the user does. A replay leaves out its `skipped` rows. */
  async openSource(columns: string[], owner: number, skipped: number = 0): Promise<StreamSource> {
    const { context } = this;
    const { source } = this.request;
    if (source.type === 'replay')
      return replaySource(await this.replayedTable(source.data), source.rate, skipped);
    const names = { columns: source.columns ?? columns, givenByUser: source.columns !== undefined };
    if (source.type === 'socket') return socketSource(source.host, source.port, names);

    const broker = await this.connect();
    const { topic, fromBeginning, group = `riparian-${randomUUID()}` } = source;
    const store = new OffsetStore(context.runs(), { cluster: broker.clusterId, group, topic, owner });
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
}
