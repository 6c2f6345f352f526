/** One browser for all the files that a process runs, which ends with it. A test fails if a page of its own throws, and starts on a page that is loaded anew. */
import type { Browser, Page } from "playwright-core";
import { afterEach, beforeAll, expect, inject } from "vitest";
import { launchBrowser } from "../../../scripts/browser.mjs";
import { LonePanel } from "./lone-panel";
import { newPage, type PageOptions } from "../../../support/drivers/panel";
import { Playground } from "../../../support/drivers/playground";

/** Lets go of what a test may end with held down. */
async function release(page: Page): Promise<void> {
  await page.keyboard.up("Escape");
  await page.mouse.move(0, 0);
  await page.mouse.up();
  await page.clearPageErrors();
}

let browser: Browser;
/** A new tab costs more than most tests, so those with no options take turns in this one. */
let shared: Page | undefined;

export function browserSession() {
  beforeAll(async () => void (browser ??= await launchBrowser()));
  afterEach(async () => {
    const pages = browser.contexts().flatMap((context) => context.pages());
    const errors = await Promise.all(pages.map((page) => page.pageErrors()));
    await Promise.all(pages.map((page) => (page === shared ? release(page) : page.close())));
    expect(errors.flat()).toEqual([]);
  });

  return {
    async playground(options?: PageOptions) {
      const page = options ? await newPage(browser, options) : (shared ??= await newPage(browser, {}));
      return Playground.load(page, inject("playgroundUrl"));
    },
    lonePanel: (options?: PageOptions) => LonePanel.open(browser, options),
    hiddenWindow: (options?: PageOptions) => LonePanel.load(browser, options),
  };
}
