import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/** Checks that the ports are free, and returns them with a free one in place of each 0. */
export async function freePorts(wanted: number[]): Promise<number[]> {
  const servers = wanted.map((port) => createServer().listen(port, LOOPBACK));
  try {
    await Promise.all(servers.map((server) => once(server, 'listening')));
    return servers.map((server) => (server.address() as AddressInfo).port);
  } catch (error) {
    const { port, code } = error as { port: number; code: string };
    const why = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`;
    throw new Error(`Port ${port} ${why}. Choose another: npm run kafka -- --port N`, { cause: error });
  } finally {
    await Promise.all(servers.map((server) => new Promise((resolve) => server.close(resolve))));
  }
}
