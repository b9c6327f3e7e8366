import { join } from 'node:path';
import { _electron, type Page } from 'playwright-core';
import type { Method, RequestOf, Results } from '../../app/api.ts';
import type { DesktopBridge } from '../../preload/bridge.ts';
import { electronExecutable } from '../../test/e2e/environment.ts';
import { stageApp } from '../../test/e2e/stage-app.ts';
import { readRequest, tell, timed } from './job.ts';

export interface ElectronFindings {
  version: string;
  importSeconds: number;
  trainSeconds: number;
  trainRows: number;
  modelBytes: number;
  accuracy: number;
}

/** The page numbers its own calls from the clock, far above these. */
let lastId = 0;

function callThroughBridge<M extends Method>(
  page: Page,
  method: M,
  request: RequestOf<M>,
): Promise<Results[M]> {
  const call: { id: number; method: Method; request: unknown } = { id: ++lastId, method, request };
  return page.evaluate(
    (call) =>
      new Promise<unknown>((resolve, reject) => {
        const { riparian } = globalThis as unknown as { riparian: DesktopBridge };
        riparian.onMessage((message) => {
          if (message.id !== call.id) return;
          if (message.type === 'result') resolve(message.result);
          if (message.type === 'failure') reject(new Error(message.failure.message));
        });
        riparian.send({ type: 'call', ...call });
      }),
    call,
  ) as Promise<Results[M]>;
}

const { folder, data, target, exclude, threads } = readRequest<RequestOf<'train'> & { folder: string }>();
const electron = await _electron.launch({
  executablePath: electronExecutable(),
  args: [
    stageApp(join(folder, 'app')),
    `--user-data-dir=${join(folder, 'profile')}`,
    `--workspace=${join(folder, 'workspace')}`,
  ],
});
const page = await electron.firstWindow();
try {
  tell<ElectronFindings>({ version: await electron.evaluate(() => process.versions.electron) });
  await page.waitForFunction(() => 'riparian' in globalThis);
  const [{ name }, importSeconds] = await timed(() =>
    callThroughBridge(page, 'importData', { data, threads }),
  );
  tell<ElectronFindings>({ importSeconds });
  const [{ trainRows, model, test }, trainSeconds] = await timed(() =>
    callThroughBridge(page, 'train', { data: name, target, exclude, threads }),
  );
  tell<ElectronFindings>({ trainSeconds, trainRows, modelBytes: model.bytes, accuracy: test?.accuracy });
} finally {
  // The app quits with its last window.
  await Promise.all([electron.waitForEvent('close'), page.close()]);
}
