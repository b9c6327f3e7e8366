import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { choose, confirm, goTo, press } from './steps.ts';

export async function beginConnection(page: Page, brokers: string) {
  await goTo(page, 'Kafka');
  await press(page, 'Add a connection');
  await page.getByLabel('Name', { exact: true }).fill('lab');
  await page.getByLabel('Brokers').fill(brokers);
}

export async function saveSaslConnection(page: Page, brokers: string, username: string, password: string) {
  await beginConnection(page, brokers);
  await choose(page, 'Authentication', 'SCRAM-SHA-256');
  await page.getByLabel('User name').fill(username);
  await page.getByLabel('Password').fill(password);
  await confirm(page, 'Save');
}

/** Resolves to the failure's words, or to null once the topics are listed. */
export async function testConnection(page: Page) {
  await goTo(page, 'Kafka');
  await press(page, 'Test connection');
  const failure = page.getByRole('alert').filter({ hasText: 'The test failed' });
  await failure.or(page.getByText(/Connected, \d+ topic/)).waitFor();
  return (await failure.count()) > 0 ? failure.innerText() : null;
}

/** The files under a folder that hold the text, in either encoding that Chromium and Node write. */
export function filesHolding(folder: string, text: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return files
    .map(({ parentPath, name }) => join(parentPath, name))
    .filter((path) => {
      try {
        const bytes = readFileSync(path);
        return bytes.includes(text) || bytes.includes(text, 0, 'utf16le');
      } catch (error) {
        // The app is running, and its temporary files come and go.
        if (error.code === 'ENOENT') return false;
        throw error;
      }
    });
}
