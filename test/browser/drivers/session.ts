/** One browser for a test file. A test fails if a page of its own throws, and its pages are closed after it. */
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, inject } from "vitest";
import { launchBrowser } from "../../../scripts/browser.mjs";
import { LonePanel } from "./lone-panel";
import type { PageOptions } from "./panel";
import { Playground } from "./playground";

export function browserSession() {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterEach(async () => {
    const pages = browser.contexts().flatMap((context) => context.pages());
    const errors = await Promise.all(pages.map((page) => page.pageErrors()));
    await Promise.all(pages.map((page) => page.close()));
    expect(errors.flat()).toEqual([]);
  });
  afterAll(() => browser?.close());

  return {
    playground: (options?: PageOptions) => Playground.open(browser, inject("playgroundUrl"), options),
    lonePanel: (options?: PageOptions) => LonePanel.open(browser, options),
    hiddenWindow: (options?: PageOptions) => LonePanel.load(browser, options),
  };
}
