/** The built panel with the caller in the sandbox's place, to hold it in states that the real one only passes through. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { FRAME_URL, framedPage } from "../../../playground/framed-page";
import { figmaTheme } from "../../../playground/server.mjs";
import { ROOT } from "../../../scripts/build/files.mjs";
import type { SandboxMessage, WindowMessage } from "../../../shared/job/protocol/messages";
import { chunksOf } from "../../../shared/job/protocol/selection-messages";
import type { Selection } from "../../../shared/job/protocol/types";
import { DEFAULT_SETTINGS } from "../../../shared/job/settings";
import { type PageOptions, Panel } from "../../../support/drivers/panel";

/** A selection is given whole. */
type Message = Exclude<SandboxMessage, { type: "selection" }> | { type: "selection"; selection: Selection };

declare const received: WindowMessage[];
declare const staged: unknown[];

export class LonePanel extends Panel {
  /** A window that has yet to be told its role. */
  static async load(page: Page, theme: PageOptions["theme"] = "light"): Promise<LonePanel> {
    const panel = new LonePanel(page);
    const built = readFileSync(join(ROOT, "dist/ui.html"), "utf8");
    await panel.page.setContent(
      `<iframe sandbox="allow-scripts" src="${FRAME_URL}" width="360" height="600" style="border: 0"></iframe>`,
    );
    await panel.page.evaluate(
      (page) => {
        Object.assign(window, { received: [] });
        addEventListener("message", ({ data }) => received.push(data.pluginMessage));
        frames[0].postMessage({ page }, "*");
      },
      framedPage(built, figmaTheme()),
    );
    await panel.next("ready");
    await panel.setTheme(theme);
    return panel;
  }

  static async open(page: Page, theme?: PageOptions["theme"]): Promise<LonePanel> {
    const panel = await LonePanel.load(page, theme);
    await panel.send({ type: "open-panel", settings: DEFAULT_SETTINGS });
    await panel.shows("Reading the selection…");
    return panel;
  }

  async setTheme(theme: "light" | "dark"): Promise<void> {
    await this.page.evaluate((themeClass) => frames[0].postMessage({ themeClass }, "*"), `figma-${theme}`);
    await this.frame.locator(`html.figma-${theme}`).waitFor({ state: "attached" });
  }

  async send(message: Message): Promise<void> {
    const deliver = await this.stage(message);
    await deliver();
  }

  /** Brings a message into the page, which takes the driver a while, and returns what sends it from there. */
  async stage(message: Message): Promise<() => Promise<void>> {
    const pieces = message.type === "selection" ? chunksOf(message.selection) : [message];
    // The driver is slow with bytes, so layers that share a network bring it only once.
    const networks: unknown[] = [];
    const numberOf = (bytes: unknown) =>
      networks.includes(bytes) ? networks.indexOf(bytes) : networks.push(bytes) - 1;
    const text = JSON.stringify(pieces, (_, value) =>
      value instanceof Uint8Array ? { bytes: numberOf(value) } : value,
    );
    await this.page.evaluate(
      ({ text, networks }) =>
        void Object.assign(window, {
          staged: JSON.parse(text, (_, value) => networks[value?.bytes]?.slice() ?? value),
        }),
      { text, networks },
    );
    return () =>
      this.page.evaluate(() => staged.forEach((pluginMessage) => frames[0].postMessage({ pluginMessage }, "*")));
  }

  /** Waits for the earliest message of a type that has not been taken yet, and takes it. */
  async next<Type extends WindowMessage["type"]>(type: Type): Promise<Extract<WindowMessage, { type: Type }>> {
    const found = await this.page.waitForFunction((wanted) => {
      const index = received.findIndex((message) => message.type === wanted);
      return index >= 0 && received.splice(index, 1)[0];
    }, type);
    return found.jsonValue() as never;
  }

  /** The types of the messages that have not been taken. */
  untaken(): Promise<string[]> {
    return this.page.evaluate(() => received.map(({ type }) => type));
  }
}
