import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { requestSchemas, type Api, type Method } from '../../app/api.ts';
import { toFailure, UserError } from '../../app/common/errors.ts';
import { checkHostAndOrigin, checkToken } from './guards.ts';
import { HttpCalls, type Caller } from './http-calls.ts';
import { readPageFile, SECURITY_HEADERS } from './page-files.ts';
import { Refusal } from './refusal.ts';
import { readJsonBody } from './request-body.ts';

const LOOPBACK = '127.0.0.1';

export interface RunningServer {
  /** Carries the token in its fragment, which a browser never sends anywhere. */
  url: string;
  close(): Promise<void>;
}

/** Serves the page and the API on the loopback address. Port 0 takes any free one. */
export async function startServer(
  api: Api,
  options: { port: number; pageDirectory: string },
): Promise<RunningServer> {
  const token = randomBytes(24).toString('hex');
  const calls = new HttpCalls(api);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    checkHostAndOrigin(request);
    const [path] = (request.url ?? '').split('?');
    if (!path.startsWith('/api/')) return answerPage(options.pageDirectory, path, request, response);
    checkToken(request, token);
    return answerApi(calls, path.slice('/api/'.length), request, response);
  }

  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    answer(request, response).catch((error: unknown) => refuse(response, error));
  });
  const port = await listen(server, options.port);

  return {
    url: `http://${LOOPBACK}:${port}/#token=${token}`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') throw new UserError(`Port ${port} is in use. Choose another with --port.`);
    if (code === 'EACCES') throw new UserError(`Port ${port} is reserved. Choose another with --port.`);
    throw error;
  }
  return (server.address() as AddressInfo).port;
}

async function answerPage(
  pageDirectory: string,
  path: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const file = request.method === 'GET' ? await readPageFile(pageDirectory, path) : null;
  if (file === null) throw new Refusal(404, 'There is no such page.');
  response.writeHead(200, { 'Content-Type': file.contentType }).end(file.content);
}

async function answerApi(
  calls: HttpCalls,
  route: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const callId = /^calls\/(\d+)$/.exec(route)?.[1];
  if (request.method === 'DELETE' && callId !== undefined) {
    calls.cancel(Number(callId));
    response.writeHead(204).end();
  } else if (request.method === 'POST' && Object.hasOwn(requestSchemas, route)) {
    calls.start(route as Method, await readJsonBody(request), response, callerOf(request));
  } else {
    throw new Refusal(404, 'There is no such route.');
  }
}

function callerOf({ headers }: IncomingMessage): Caller | null {
  const header = headers['riparian-caller'];
  if (header === undefined) return null;
  const match = /^([\w-]{1,64})\/(\d{1,16})$/.exec(String(header));
  if (match === null) throw new Refusal(400, 'Riparian-Caller must be a name, a slash and a number.');
  return { page: match[1], id: Number(match[2]) };
}

function refuse(response: ServerResponse, error: unknown): void {
  const status = error instanceof Refusal ? error.status : 500;
  response.writeHead(status, { 'Content-Type': 'application/json' });
  response.end(JSON.stringify({ error: toFailure(error).message }));
}
