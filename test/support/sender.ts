import { once } from 'node:events';
import { createServer } from 'node:net';
import { Readable } from 'node:stream';

/** Rows as one line of a socket: numbered, with unnamed fields, and a bare NaN for what is missing. */
export function batchLine(rows) {
  const unnamed = (row) =>
    Object.fromEntries(
      Object.values(row).map((value, index) => [`feature${index}`, value === '' ? null : value]),
    );
  return `${JSON.stringify({ ...rows.map(unnamed) }).replaceAll(':null', ':NaN')}\n`;
}

/** Listens on loopback, and sends the lines to whoever connects. */
export async function startSender(context, lines, { end = true } = {}) {
  const server = createServer((socket) => {
    socket.on('error', () => undefined);
    context.after(() => socket.destroy());
    Readable.from(lines).pipe(socket, { end });
  }).listen(0, '127.0.0.1');
  context.after(() => server.close());
  await once(server, 'listening');
  return { type: 'socket', host: '127.0.0.1', port: server.address().port };
}
