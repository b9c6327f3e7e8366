/** What a user does and reads, by the names on the screen. */
import type { Page } from 'playwright-core';

export const press = (page: Page, name: string) =>
  page.locator('main, dialog').getByRole('button', { name, exact: true }).click();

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
