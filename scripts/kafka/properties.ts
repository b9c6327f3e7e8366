import { LOOPBACK } from './ports.ts';

export interface Listener {
  name: string;
  protocol: string;
  port: number;
  advertisedPort: number;
}

const ONE_SMALL_NODE = {
  'process.roles': 'broker,controller',
  'node.id': 1,
  'controller.listener.names': 'CONTROLLER',
  'inter.broker.listener.name': 'PLAIN',
  'offsets.topic.replication.factor': 1,
  'offsets.topic.num.partitions': 1,
  'transaction.state.log.replication.factor': 1,
  'transaction.state.log.min.isr': 1,
  'transaction.state.log.num.partitions': 1,
  'share.coordinator.state.topic.replication.factor': 1,
  'share.coordinator.state.topic.min.isr': 1,
  'group.initial.rebalance.delay.ms': 0,
  'num.network.threads': 2,
  'num.io.threads': 4,
  'log.cleaner.dedupe.buffer.size': 8 << 20,
  // After a kill, the node cannot register again until its old session has run out.
  'broker.heartbeat.interval.ms': 500,
  'broker.session.timeout.ms': 6000,
};

/** The text of `server.properties`. */
export function serverProperties(
  listeners: Listener[],
  dataFolder: string,
  others: Record<string, string | number>,
): string {
  const each = (describe: (listener: Listener) => string): string =>
    listeners.map((listener) => listener.name.toUpperCase() + describe(listener)).join(',');
  const controller = listeners.find(({ name }) => name === 'controller');
  const properties = {
    ...ONE_SMALL_NODE,
    'log.dirs': dataFolder,
    'controller.quorum.voters': `1@${LOOPBACK}:${controller?.port}`,
    listeners: each(({ port }) => `://${LOOPBACK}:${port}`),
    'advertised.listeners': each(({ advertisedPort }) => `://${LOOPBACK}:${advertisedPort}`),
    'listener.security.protocol.map': each(({ protocol }) => `:${protocol}`),
    ...others,
  };
  return Object.entries(properties)
    .map(([name, value]) => `${name}=${escapeValue(String(value))}\n`)
    .join('');
}

/** Java reads the file as Latin-1, with backslash escapes. */
function escapeValue(value: string): string {
  return value.replace(
    /\\|[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
