/** One Apache Kafka node in KRaft mode, on loopback, for development, tests and the benchmark. */
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { BrokerProcess } from './broker-process.ts';
import { javaArguments } from './java.ts';
import { freePorts, LOOPBACK } from './ports.ts';
import { type Listener, serverProperties } from './properties.ts';
import {
  type Credentials,
  makeCredentials,
  scramArguments,
  SECURE_PROTOCOLS,
  securityProperties,
} from './security.ts';

export interface BrokerOptions {
  /** The default is a free one. */
  port?: number;
  /** Kept after the broker stops. The default is a temporary folder. */
  dataFolder?: string;
  /** Adds the listeners of `SECURE_PROTOCOLS`. */
  secure?: boolean;
  /** More lines for `server.properties`. */
  properties?: Record<string, string | number>;
}

export interface RunningBroker {
  /** Of the plain listener, as `host:port`. */
  address: string;
  /** With the option `secure`. */
  secure?: Credentials & { addresses: Record<string, string>; unreachableAddress: string };
  /** Resolves, with the end of its log, when the present process ends. */
  exited(): Promise<string>;
  /** Keeps the ports and the data. `kill` is `kill -9`, and the broker stays away until `whileDown` resolves. */
  restart(options?: { kill?: boolean; whileDown?: () => Promise<unknown> }): Promise<void>;
  stop(): Promise<void>;
}

async function chooseListeners({ port = 0, secure }: BrokerOptions): Promise<Listener[]> {
  const protocols = Object.entries({
    plain: 'PLAINTEXT',
    controller: 'PLAINTEXT',
    ...(secure && SECURE_PROTOCOLS),
  });
  const ports = await freePorts([port, ...protocols.map(() => 0)]);
  return protocols.map(([name, protocol], index) => ({
    name,
    protocol,
    port: ports[index],
    advertisedPort: ports[name === 'misadvertised' ? protocols.length : index],
  }));
}

async function format(configuration: string, credentials: Credentials | undefined): Promise<void> {
  const clusterId = randomBytes(16).toString('base64url');
  const args = ['format', `--cluster-id=${clusterId}`, '--config', configuration];
  if (credentials) args.push(...scramArguments(credentials));
  await promisify(execFile)('java', await javaArguments('kafka.tools.StorageTool', args));
}

async function startIn(folder: string, options: BrokerOptions): Promise<RunningBroker> {
  const configuration = join(folder, 'server.properties');
  const args = await javaArguments('kafka.Kafka', [configuration]);
  const { dataFolder = join(folder, 'data') } = options;
  const credentials = options.secure ? makeCredentials(folder) : undefined;
  const listeners = await chooseListeners(options);
  const properties = { ...(credentials && securityProperties(folder, credentials)), ...options.properties };
  writeFileSync(configuration, serverProperties(listeners, dataFolder, properties));
  if (!existsSync(join(dataFolder, 'meta.properties'))) await format(configuration, credentials);

  let running = new BrokerProcess(args, folder);
  await running.ready;
  const addresses = Object.fromEntries(listeners.map(({ name, port }) => [name, `${LOOPBACK}:${port}`]));
  const unreachablePort = listeners.find(({ name }) => name === 'misadvertised')?.advertisedPort;
  return {
    address: addresses.plain,
    secure: credentials && {
      ...credentials,
      addresses,
      unreachableAddress: `${LOOPBACK}:${unreachablePort}`,
    },
    exited: () => running.exited,
    async restart({ kill = false, whileDown } = {}) {
      await running.stop(kill ? 'SIGKILL' : 'SIGTERM');
      try {
        await whileDown?.();
      } finally {
        running = new BrokerProcess(args, folder);
        await running.ready;
      }
    },
    async stop() {
      // Data that is about to be deleted needs no orderly end.
      await running.stop(options.dataFolder === undefined ? 'SIGKILL' : 'SIGTERM');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export async function startBroker(options: BrokerOptions = {}): Promise<RunningBroker> {
  const folder = mkdtempSync(join(tmpdir(), 'riparian-kafka-'));
  try {
    return await startIn(folder, options);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}
