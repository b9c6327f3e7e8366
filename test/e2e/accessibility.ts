/** The page as a user of the keyboard or of a screen reader meets it. */
import assert from 'node:assert/strict';
import axe from 'axe-core';
import type { Locator, Page } from 'playwright-core';

const MOST_TAB_STOPS = 150;

/** A table's ring is drawn on the box that scrolls it. */
function focusedWithoutRing() {
  const element = document.querySelector(':focus');
  const hasRing = (box: Element) => box && getComputedStyle(box).outlineStyle !== 'none';
  return element && ![element, element.closest('.viewport')].some(hasRing) ? element.outerHTML : null;
}

/** Presses Tab until the control has the focus. Every stop on the way must show it. */
export async function tabTo(page: Page, control: Locator) {
  await control.and(page.locator(':enabled, [tabindex]')).waitFor();
  for (let stop = 0; stop < MOST_TAB_STOPS; stop++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
    assert.equal(await page.evaluate(focusedWithoutRing), null);
  }
  assert.fail(`Tab does not reach ${control}`);
}

async function runAxe(page: Page, options: axe.RunOptions) {
  return page.evaluate(async (options) => {
    // A table's later rows are like its first, and would take most of the time.
    const context = { exclude: ['tbody > tr:nth-child(n + 7)'] };
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run(context, options);
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
  }, options);
}

/** Axe's serious and critical violations, in both themes, once the screen's work is done. */
export async function findViolations(page: Page) {
  await page.getByRole('progressbar', { includeHidden: true }).first().waitFor({ state: 'detached' });
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const light = await runAxe(page, { resultTypes: ['violations'] });
  await page.emulateMedia({ colorScheme: 'dark' });
  // The themes differ only in their colours.
  const dark = await runAxe(page, { resultTypes: ['violations'], runOnly: ['color-contrast'] });
  await page.emulateMedia({ colorScheme: 'light' });
  return [...light, ...dark.map((violation) => `in the dark, ${violation}`)];
}
