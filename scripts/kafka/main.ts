// `npm run kafka [-- --port N] [--data DIR] [--fresh]`: a broker on loopback, until it is stopped.
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { CACHE } from './java.ts';
import { freePorts } from './ports.ts';
import { startBroker } from './start-broker.ts';

const PARENT = process.ppid;

function stopRequest(): Promise<null> {
  return new Promise((stop) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop(null));
    // npm passes a signal on only to the shell that it runs this in.
    if (process.env.npm_lifecycle_event === 'kafka') {
      setInterval(() => process.ppid !== PARENT && stop(null), 250).unref();
    }
  });
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: '9092' },
      data: { type: 'string' },
      fresh: { type: 'boolean' },
    },
  });
  const port = Number(values.port);
  if (!Number.isInteger(port) || port < 1 || port > 65_535) throw new Error('Give a --port from 1 to 65535.');
  if (values.fresh && values.data !== undefined)
    throw new Error('--fresh does not empty a folder given by --data.');
  const dataFolder = resolve(values.data ?? join(CACHE, `data-${port}`));
  // A broker that is running on this port has these files open.
  await freePorts([port]);
  if (values.fresh) rmSync(dataFolder, { recursive: true, force: true });

  const broker = await startBroker({ port, dataFolder });
  const stopped = stopRequest();
  console.log(`Kafka is ready on ${broker.address}, with its topics in ${dataFolder}. Stop it with Ctrl-C.`);
  const log = await Promise.race([stopped, broker.exited()]);
  await broker.stop();
  if (log !== null) throw new Error(`Kafka stopped by itself.\n${log}`);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
