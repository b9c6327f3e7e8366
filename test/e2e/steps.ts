/** What a user does and reads, by the names on the screen. */
import type { Page } from 'playwright-core';
import { hasType } from '../../preload/file-kinds.ts';

/** An open dialog covers the screen. */
const IN_FRONT = 'dialog[open], body:not(:has(dialog[open])) main';

export const press = (page: Page, name: string) =>
  page.locator(IN_FRONT).getByRole('button', { name, exact: true }).click();

export const goTo = (page: Page, screen: string) =>
  page.getByRole('navigation').getByRole('button', { name: screen }).click();

export const table = (page: Page, name: string) => page.getByRole('grid', { name, exact: true });

export const rowsOf = (page: Page, name: string) => table(page, name).locator('tbody tr[aria-rowindex]');

/** A headline figure, without its unit. */
export async function readStat(page: Page, label: string) {
  const text = await page.locator(`[data-stat="${label}"]`).innerText();
  return parseFloat(text.replaceAll(',', ''));
}

export async function chooseTarget(page: Page, column: string) {
  await goTo(page, 'Train');
  await page.getByLabel('Column to predict').selectOption(column);
  await table(page, 'Columns to learn from').waitFor();
}

/** Waits for a headline figure to read exactly so. */
export const waitForStat = (page: Page, label: string, value: string) =>
  page.locator(`[data-stat="${label}"]`).getByText(value, { exact: true }).waitFor();

export const waitForStage = (page: Page, stage: string) =>
  page.getByRole('status').getByText(stage, { exact: true }).waitFor();

export const choose = (page: Page, field: string, label: string) =>
  page.getByRole('combobox', { name: field, exact: true }).selectOption({ label });

/** Presses a dialog's button, and waits for it to close. */
export async function confirm(page: Page, name: string) {
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

/** Types into the folder browser, once it shows its first folder. */
export async function typePath(page: Page, path: string) {
  await page.getByRole('button', { name: 'Parent folder' }).waitFor();
  await page.getByLabel('Path').fill(path);
  await page.getByLabel('Path').press('Enter');
}

/** Only data has a preview to accept. */
export async function acceptPreview(page: Page, path: string) {
  if (hasType(path, 'data')) await confirm(page, 'Import');
}

export async function copyCommand(page: Page) {
  await page.getByRole('button', { name: 'Copy as command' }).last().click();
  const dialog = page.getByRole('dialog', { name: 'Copy as command' });
  const command = await dialog.locator('code').innerText();
  await dialog.getByRole('button', { name: 'Copy', exact: true }).click();
  await dialog.waitFor({ state: 'detached' });
  return command;
}
