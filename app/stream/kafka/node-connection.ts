import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import Broker from 'kafkajs/src/broker/index.js';
import ConnectionPool from 'kafkajs/src/network/connectionPool.js';
import type { Access } from './access.ts';
import { describeClusterRequest } from './describe-cluster.ts';
import { ConnectionError, isKafkaError, type Stage } from './failures.ts';
import type { Address, Metadata, Requests } from './requests.ts';

/** To connect, secure and authenticate. */
const GREETING_TIMEOUT_MS = 5000;
const REQUEST_TIMEOUT_MS = 30_000;
const TLS_ALERT = 0x15;

const ignore = (): void => undefined;
const SILENT_LOGGER = {
  debug: ignore,
  info: ignore,
  warn: ignore,
  error: ignore,
  namespace: (): object => SILENT_LOGGER,
};

/** kafkajs reports a connection that is lost during SASL as a failure to authenticate. */
function isLostConnection(error: unknown): boolean {
  if (!isKafkaError(error)) return false;
  return (
    error.name.includes('Connection') ||
    /Closed connection|Connection error|Not connected/.test(error.message)
  );
}

/** The sockets to one node. Once one of them fails they are all closed, and never opened again. */
export class NodeConnection {
  private readonly address: Address;
  private readonly access: Access;
  private readonly sockets: Socket[] = [];
  private readonly greeted: Promise<Requests>;
  private stage: Stage = 'connecting';
  private failure: ConnectionError | undefined;

  constructor(address: Address, access: Access) {
    this.address = address;
    this.access = access;
    this.greeted = this.within(GREETING_TIMEOUT_MS, () => this.greet());
    this.greeted.catch(() => this.close());
  }

  get isClosed(): boolean {
    return this.failure !== undefined;
  }

  async ask<T>(request: (node: Requests) => Promise<T>, timeout = REQUEST_TIMEOUT_MS): Promise<T> {
    const node = await this.greeted;
    const answer = await this.within(timeout, () => request(node));
    this.stage = 'working';
    return answer;
  }

  /** Requests that are under way fail at once. */
  close(code = 'CLOSED'): ConnectionError {
    this.failure ??= new ConnectionError(this.address, this.stage, code);
    for (const socket of this.sockets.splice(0)) socket.destroy(this.failure);
    return this.failure;
  }

  private async within<T>(timeout: number, work: () => Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.close('ETIMEDOUT'), timeout);
    try {
      return await work();
    } catch (error) {
      throw isLostConnection(error) ? this.close() : error;
    } finally {
      clearTimeout(timer);
    }
  }

  private async greet(): Promise<Requests> {
    const connectionPool = new ConnectionPool({
      ...this.address,
      clientId: 'riparian',
      logger: SILENT_LOGGER,
      sasl: this.access.sasl && { ...this.access.sasl },
      socketFactory: ({ onConnect }: { onConnect: () => void }) => this.openSocket(onConnect),
      // Deadlines are kept here, since kafkajs would look at its own ten times a second.
      enforceRequestTimeout: false,
      requestTimeout: REQUEST_TIMEOUT_MS,
      connectionTimeout: REQUEST_TIMEOUT_MS,
    });
    const node = new Broker({ connectionPool, logger: SILENT_LOGGER, allowAutoTopicCreation: false });
    await node.connect();
    const describeCluster = (withTopics: boolean): Promise<Metadata> =>
      connectionPool.send(describeClusterRequest(withTopics));
    return Object.assign(node, { describeCluster });
  }

  private openSocket(onConnect: () => void): Socket {
    if (this.failure) throw this.failure;
    const { tls } = this.access;
    const { host } = this.address;
    const options = { ...this.address, autoSelectFamily: true };
    const socket = tls
      ? connectTls({ ...options, secureContext: tls.context, servername: isIP(host) ? undefined : host })
      : connect(options);
    this.sockets.push(socket);
    return socket
      .setNoDelay()
      .setKeepAlive(true, 60_000)
      .once('connect', () => this.advance('connecting', 'securing'))
      .once(tls ? 'secureConnect' : 'connect', () => {
        this.advance('securing', 'greeting');
        onConnect();
      })
      .once('data', (bytes: Buffer) => this.checkFirstAnswer(bytes))
      .on('error', (error: NodeJS.ErrnoException) => this.close(error.code))
      .on('end', () => this.close());
  }

  private advance(from: Stage, to: Stage): void {
    if (this.stage === from) this.stage = to;
  }

  /** An answer starts with its length in four bytes, and the first answer is short. */
  private checkFirstAnswer(bytes: Buffer): void {
    if (this.stage !== 'greeting') return;
    if (bytes[0] === 0) return this.advance('greeting', 'greeted');
    this.close(bytes[0] === TLS_ALERT ? 'WANTS_TLS' : 'NOT_KAFKA');
    // kafkajs gets these bytes next, and a negative length would make it throw where nobody catches.
    bytes[0] = 0x7f;
  }
}
