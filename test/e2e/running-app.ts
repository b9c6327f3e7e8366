import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import type { Page } from 'playwright-core';

const STEP_TIMEOUT_MS = 60_000;

/** The app on an empty workspace, in either front end. */
export interface RunningApp {
  page: Page;
  /** Scratch space, removed on closing. */
  folder: string;
  /** Uncaught errors and error logs of the page, among them breaches of its content security policy. */
  problems: string[];
  /** Presses the button, and answers the file dialog that it opens. */
  chooseFile(button: string, path: string): Promise<void>;
  /** As `chooseFile`. Data is then imported as its preview shows it. */
  openFile(button: string, path: string): Promise<void>;
  /** Presses the button, and answers where to save. */
  saveFile(button: string, path: string): Promise<void>;
  close(): Promise<void>;
}

export type Launch<App extends RunningApp = RunningApp> = () => Promise<App>;

/** A test on a fresh app, whose page must log no problem. */
export function scenario<App extends RunningApp>(
  launch: Launch<App>,
  title: string,
  steps: (app: App, context: TestContext) => Promise<void>,
) {
  test(title, async (context) => {
    const app = await launch();
    context.after(() => app.close());
    await steps(app, context);
    assert.deepEqual(app.problems, []);
  });
}

export const makeScratchFolder = () => mkdtempSync(join(tmpdir(), 'riparian-e2e-'));
export const removeFolder = (folder: string) =>
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });

export function watchPage(page: Page) {
  const problems: string[] = [];
  page.setDefaultTimeout(STEP_TIMEOUT_MS);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  return problems;
}
