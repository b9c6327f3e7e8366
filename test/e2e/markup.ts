/** Data that is full of markup, and ways to see whether it stays text. */
import type { Page } from 'playwright-core';
import { makeRows } from '../support/engine.ts';

/** Read as HTML, it makes an element, or an attribute from within either kind of quotes. Decoded, it loses its `&lt;`. */
const MARKUP = `"z-mark '"'z-mark ><z-mark>&lt;`;
export const INJECTED = 'z-mark, [z-mark]';

/** Names of files and models cannot hold a slash. The rest also close the elements in which tags are only text. */
export const [FILE, MODEL] = [`file${MARKUP}`, `model${MARKUP}`];
export const [COLUMN, TARGET, CELL, LABEL, MESSAGE, KEY] = [
  'column',
  'target',
  'cell',
  'label',
  'message',
  'key',
].map((kind) => `${kind}</title></script>${MARKUP}`);

export const ROWS = makeRows(500, 1, (random, index) => {
  const kind = random.below(3);
  return {
    [COLUMN]: `${CELL}${kind}`,
    [`${COLUMN} constant`]: CELL,
    [`${COLUMN} day`]: `2024-03-${10 + random.below(19)}`,
    [`${COLUMN} lat`]: (40.5 + random.below(400) / 1000).toFixed(3),
    [`${COLUMN} lon`]: (-74.2 + random.below(400) / 1000).toFixed(3),
    [TARGET]: `${LABEL}${index % 5 === 0 ? random.below(3) : kind}`,
  };
});

/** Notes even an element that is gone again a moment later. */
export async function watchForMarkup(page: Page) {
  const found: string[] = [];
  await page.exposeFunction('reportMarkup', (html: string) => found.push(html));
  await page.addInitScript((selector) => {
    new MutationObserver(() => {
      const element = document.querySelector(selector);
      if (element) window.reportMarkup(element.parentElement.outerHTML);
    }).observe(document, { subtree: true, childList: true, attributes: true });
  }, INJECTED);
  await page.reload();
  return found;
}

export const shows = (page: Page, text: string, within = 'main') =>
  page.locator(within).getByText(text).filter({ visible: true }).first().waitFor();

/** Opens each tab, and waits until it shows the text to the letter. */
export async function visitTabs(page: Page, tabs: Record<string, string>, within = 'main') {
  for (const [tab, text] of Object.entries(tabs)) {
    const name = new RegExp(`^${tab}( \\d+)?$`);
    const area = page.locator(within);
    await area.getByRole('tab', { name }).or(area.getByRole('button', { name })).first().click();
    await shows(page, text, within);
  }
}
