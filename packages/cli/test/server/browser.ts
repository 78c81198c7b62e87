import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../../../scripts/chromium.mjs';

const PATIENCE = { timeout: 60_000, interval: 100 };
export const soon = <T>(read: () => Promise<T>) => expect.poll(read, PATIENCE);

/** The place on the screen of a share of the timeline. */
export async function along(page: Page, share: number) {
  const lane = page.locator('.ruler');
  await lane.scrollIntoViewIfNeeded();
  const { x, y, width } = await lane.boundingBox();
  return [x + width * share, y + 10] as const;
}

/** Runs Chromium for a suite. Gives the way to open a page. */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  }, 180_000);
  afterAll(() => browser?.close());

  /** Fails the test if the page throws, breaks its policy or asks any other server. */
  return async function visit(url: string, options: BrowserContextOptions = {}) {
    const page = await browser.newPage(options);
    page.setDefaultTimeout(PATIENCE.timeout);
    const faults: string[] = [];
    page.on('pageerror', ({ message }) => faults.push(message));
    page.on(
      'console',
      (line) => /Security Policy|Trusted/.test(line.text()) && faults.push(line.text()),
    );
    page.on(
      'request',
      (sent) => sent.url().includes(new URL(url).origin) || faults.push(sent.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
