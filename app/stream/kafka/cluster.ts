import { CancelledError } from '../../common/errors.ts';
import type { Access } from './access.ts';
import { ConnectionError } from './failures.ts';
import { NodeConnection } from './node-connection.ts';
import { type Address, formatAddress, type Metadata, type Requests } from './requests.ts';

type Request<T> = (node: Requests) => Promise<T>;

/** A node that is alive answers at once about metadata, so the others are soon tried. */
const ANY_NODE_TIMEOUT_MS = 10_000;

/** An answer says more than a connection that broke, and that more than one that was never made. */
function mostTelling(errors: unknown[]): unknown {
  return (
    errors.find((error) => !(error instanceof ConnectionError)) ??
    errors.find((error) => (error as ConnectionError).stage !== 'connecting') ??
    errors[0]
  );
}

/** Connections to a cluster's nodes, each opened when it is first needed and again after it is lost. */
export class Cluster {
  readonly access: Access;
  private readonly connections = new Map<string, NodeConnection>();
  private readonly forks = new Set<Cluster>();
  private parent: Cluster | undefined;
  private advertised: Address[] = [];
  private lastToAnswer: Address | undefined;
  private isClosed = false;

  constructor(access: Access) {
    this.access = access;
  }

  /** The same cluster by connections of its own, since a node answers a connection's requests in turn. */
  fork(): Cluster {
    const fork = new Cluster(this.access);
    fork.parent = this;
    fork.advertised = this.advertised;
    fork.isClosed = this.isClosed;
    this.forks.add(fork);
    return fork;
  }

  async ask<T>({ host, port }: Address, request: Request<T>, timeout?: number): Promise<T> {
    if (this.isClosed) throw new CancelledError();
    const name = formatAddress({ host, port });
    let connection = this.connections.get(name);
    if (!connection || connection.isClosed) {
      connection = new NodeConnection({ host, port }, this.access);
      this.connections.set(name, connection);
    }
    return connection.ask(request, timeout);
  }

  /** For a request that every node can answer, and that may be made twice. */
  async askAny<T>(request: Request<T>): Promise<T> {
    try {
      if (this.lastToAnswer) return await this.ask(this.lastToAnswer, request, ANY_NODE_TIMEOUT_MS);
    } catch (error) {
      if (!(error instanceof ConnectionError)) throw error;
      this.lastToAnswer = undefined;
    }
    const known = [...this.access.seeds, ...this.advertised];
    const distinct = new Map(known.map((address) => [formatAddress(address), address]));
    const attempts = Array.from(distinct.values(), async (address) => {
      const answer = await this.ask(address, request, ANY_NODE_TIMEOUT_MS);
      this.lastToAnswer ??= address;
      return answer;
    });
    return Promise.any(attempts).catch(({ errors }: AggregateError) => Promise.reject(mostTelling(errors)));
  }

  async describe({ withTopics = false } = {}): Promise<Metadata> {
    return this.remember(await this.askAny((node) => node.describeCluster(withTopics)));
  }

  async describeTopic(topic: string): Promise<Metadata> {
    return this.remember(await this.askAny((node) => node.metadata([topic])));
  }

  private remember(metadata: Metadata): Metadata {
    this.advertised = metadata.brokers;
    return metadata;
  }

  /** With its forks. */
  close(): void {
    this.isClosed = true;
    this.parent?.forks.delete(this);
    for (const part of [...this.connections.values(), ...this.forks]) part.close();
  }
}
