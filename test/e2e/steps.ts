/**
 * What a user does and reads, by the names on the screen. A screen shows what it last knew until the engine has
 * answered, so whatever is checked is waited for, and rows are found by a whole cell, which no other row has.
 */
import assert from 'node:assert/strict';
import type { Locator, Page } from 'playwright-core';
import { hasType } from '../../preload/file-kinds.ts';
import { eventually } from '../support/until.ts';

/** An open dialog covers the screen. */
const IN_FRONT = 'dialog[open], body:not(:has(dialog[open])) main';

export const press = (page: Page, name: string) =>
  page.locator(IN_FRONT).getByRole('button', { name, exact: true }).click();

export const goTo = (page: Page, screen: string) =>
  page.getByRole('navigation').getByRole('button', { name: screen }).click();

export const table = (page: Page, name: string) => page.getByRole('grid', { name, exact: true });

export const rowsOf = (page: Page, name: string) => table(page, name).locator('tbody tr[aria-rowindex]');

export const rowWith = (page: Page, name: string, cell: string) =>
  rowsOf(page, name).filter({ has: page.getByText(cell, { exact: true }) });

/** Waits until there is just one such element, and its text matches. */
export const waitForText = (element: Locator, pattern: RegExp) =>
  eventually(async () => {
    const texts = await element.allInnerTexts();
    assert.equal(texts.length, 1, `${element} matches ${texts.length} elements`);
    assert.match(texts[0], pattern);
  });

export const waitForTexts = (elements: Locator, texts: string[]) =>
  eventually(async () => assert.deepEqual(await elements.allInnerTexts(), texts));

export const waitForCount = (elements: Locator, count: number) =>
  eventually(async () => assert.equal(await elements.count(), count));

export const waitForValue = (field: Locator, value: string) =>
  eventually(async () => assert.equal(await field.inputValue(), value));

export const waitForAttribute = (element: Locator, name: string, value: string) =>
  eventually(async () => assert.equal(await element.getAttribute(name), value));

/** A headline figure, without its unit. */
export async function readStat(page: Page, label: string) {
  const text = await page.locator(`[data-stat="${label}"]`).innerText();
  return parseFloat(text.replaceAll(',', ''));
}

export const waitForAtLeast = (page: Page, label: string, least: number) =>
  eventually(async () => {
    const figure = await readStat(page, label);
    assert.ok(figure >= least, `${label} is ${figure}, and under ${least}`);
  });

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

/** Presses a dialog's button, and waits for that dialog to close. Another may be open behind it, or follow it. */
export async function confirm(page: Page, name: string) {
  const button = page.getByRole('button', { name, exact: true });
  const dialog = page.getByRole('dialog').filter({ has: button }).last();
  const element = await dialog.elementHandle();
  await dialog.locator(button).click();
  await element.waitForElementState('hidden');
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
