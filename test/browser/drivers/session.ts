/** One browser for all the files that a process runs, which ends with it. A test fails if a page of its own throws, and starts on a page that is loaded anew. */
import type { Browser, Page } from "playwright-core";
import { afterEach, beforeAll, expect, inject } from "vitest";
import { launchBrowser } from "../../../scripts/browser.mjs";
import type { Editor } from "../../../playground/editor";
import { LonePanel } from "./lone-panel";
import { newPage, type PageOptions } from "../../../support/drivers/panel";
import { Playground } from "../../../support/drivers/playground";

/** Lets go of what a test may end with held down, and stops the work that it has left running. */
async function release(page: Page): Promise<void> {
  await page.keyboard.up("Escape");
  await page.mouse.move(0, 0);
  await page.mouse.up();
  await page.evaluate(() => {
    (window as { editor?: Editor }).editor?.plugin?.close();
    document.querySelector("iframe")?.remove();
  });
  await page.clearPageErrors();
}

let browser: Browser;
/** A new tab costs more than most tests, so tests with the same options take turns in one. */
const idle = new Map<string, Page>();
const busy = new Map<Page, string>();

async function pageFor(content: "playground" | "panel", options: PageOptions = {}): Promise<Page> {
  const key = `${content} ${options.theme ?? "light"} ${options.scale} ${options.prepare}`;
  const page = idle.get(key) ?? (await newPage(browser, options));
  idle.delete(key);
  busy.set(page, key);
  return page;
}

export function browserSession() {
  beforeAll(async () => void (browser ??= await launchBrowser()));
  afterEach(async () => {
    const pages = browser.contexts().flatMap((context) => context.pages());
    const errors = await Promise.all(pages.map((page) => page.pageErrors()));
    for (const [page, key] of busy) {
      await release(page);
      idle.set(key, page);
    }
    busy.clear();
    await Promise.all(pages.filter((page) => ![...idle.values()].includes(page)).map((page) => page.close()));
    expect(errors.flat()).toEqual([]);
  });

  return {
    playground: async (options?: PageOptions) =>
      Playground.load(await pageFor("playground", options), inject("playgroundUrl")),
    lonePanel: async (options?: PageOptions) => LonePanel.open(await pageFor("panel", options), options?.theme),
    hiddenWindow: async (options?: PageOptions) => LonePanel.load(await pageFor("panel", options), options?.theme),
  };
}
