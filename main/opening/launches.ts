import { app } from 'electron';
import { z } from 'zod';
import { type LaunchRequest, launchRequestSchema } from './launch-request.ts';
import { GATHER_FILES_MS } from '../thresholds.ts';

/** Sent beside the second launch's `argv`, which Chromium reorders. As ASCII, since it travels between zero bytes. */
const handedOver = z
  .object({ encoded: z.string() })
  .transform(({ encoded }): unknown => JSON.parse(decodeURIComponent(encoded)))
  .pipe(launchRequestSchema);

/** False if Riparian is running already, in which case that one has been given the request. */
export function claimInstance(request: LaunchRequest): boolean {
  return app.requestSingleInstanceLock({ encoded: encodeURIComponent(JSON.stringify(request)) });
}

/** Passes on what later launches and macOS ask for. Must run before the app is ready, or a first file is missed. */
export function onLaunch(listener: (request: LaunchRequest) => void): void {
  app.on('second-instance', (_event, _argv, _directory, data) => {
    listener(handedOver.safeParse(data).data ?? { files: [] });
  });

  const gathered: string[] = [];
  app.on('open-file', (event, path) => {
    event.preventDefault();
    if (gathered.length === 0) setTimeout(() => listener({ files: gathered.splice(0) }), GATHER_FILES_MS);
    gathered.push(path);
  });
}
