/** The built panel in a browser, worked as its user works it: by role and label, with the pointer and the keys. */
import type { Browser, FrameLocator, Locator, Page } from "playwright-core";
import type { Bounds } from "../../shared/geometry/cubic";
import type { Vector } from "../../shared/geometry/point";
import { fitCamera, screenX, screenY } from "../../ui/preview/view";

export interface PageOptions {
  theme?: "light" | "dark";
  /** Device pixels to a CSS pixel, as the browser was launched with. */
  scale?: number;
  /** Runs in every frame before its own scripts. */
  prepare?: () => void;
}

/** For `prepare`: a window in which no worker can start. */
export function forbidWorkers(): void {
  window.Worker = new Proxy(Worker, {
    construct() {
      throw new DOMException("Workers are not allowed here.", "SecurityError");
    },
  });
}

export async function newPage(browser: Browser, { theme = "light", scale = 1, prepare }: PageOptions): Promise<Page> {
  const viewport = { width: 1280, height: 800 };
  const page = await browser.newPage({ viewport, colorScheme: theme, deviceScaleFactor: scale });
  if (prepare) await page.addInitScript(prepare);
  return page;
}

export class Panel {
  readonly frame: FrameLocator;
  readonly surface: Locator;
  readonly summary: Locator;
  readonly notices: Locator;

  constructor(readonly page: Page) {
    this.frame = page.frameLocator("iframe");
    this.surface = this.frame.getByRole("application");
    this.summary = this.frame.getByRole("region", { name: "Result" });
    this.notices = this.frame.getByRole("region", { name: "Notices" });
  }

  button(name: string): Locator {
    return this.frame.getByRole("button", { name, exact: true });
  }

  field(name: string): Locator {
    return this.frame.getByRole("textbox", { name });
  }

  slider(name: string): Locator {
    return this.frame.getByRole("slider", { name });
  }

  /** Waits for text to show. */
  async shows(text: string | RegExp): Promise<void> {
    await this.frame.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Waits until the preview is that of the present settings, and is painted. */
  async settled(): Promise<void> {
    await this.frame.locator('main:has([aria-busy="false"]):not(:has([data-painting]))').waitFor();
  }

  /** Opens More settings, unless it is open. */
  async unfold(): Promise<void> {
    const fold = this.frame.getByRole("button", { name: "More settings" });
    if ((await fold.getAttribute("aria-expanded")) === "false") await fold.click();
  }

  /** Flips one of the switches behind View options. */
  async switchView(name: string): Promise<void> {
    await this.button("View options").click();
    await this.frame.getByRole("switch", { name }).click();
    await this.button("View options").click();
    await this.settled();
  }

  async type(name: string, text: string): Promise<void> {
    if (!/^(Tolerance|Degree)$/.test(name)) await this.unfold();
    await this.field(name).fill(text);
    await this.field(name).press("Enter");
    await this.settled();
  }

  /** A radio button or a checkbox. */
  async toggle(name: string): Promise<void> {
    if (!/^(Clean|Fewest points|One curve|Drawn|Traced)$/.test(name)) await this.unfold();
    await this.frame.locator("label", { hasText: name }).click();
    await this.settled();
  }

  async choose(list: string, value: string): Promise<void> {
    if (!/^(Start|End) keeps$/.test(list)) await this.unfold();
    await this.frame.getByLabel(list).selectOption(value);
    await this.settled();
  }

  /** What the settled preview promises. */
  async promised(): Promise<{ before: number; after: number; deviation: number }> {
    await this.settled();
    const text = (await this.summary.innerText()).replaceAll(",", "");
    const [, before, after, deviation] = /(\d+) → (\d+) point.*?([\d.]+) px\s+Largest/s.exec(text) ?? [];
    if (!before) throw new Error(`The panel promises no merge. It says: ${text}`);
    return { before: Number(before), after: Number(after), deviation: Number(deviation) };
  }

  async merge(): Promise<void> {
    await this.button("Merge").click();
    await this.shows(/^Merged$/);
    await this.settled();
  }

  /** Where a place on the canvas is in the preview, while that fits art of these bounds. */
  async positionOf(place: Vector, bounds: Bounds): Promise<Vector> {
    const size = (await this.surface.boundingBox())!;
    const view = { ...size, ...fitCamera(bounds, size) };
    return { x: screenX(view, place.x), y: screenY(view, place.y) };
  }

  async clickAt(place: Vector, bounds: Bounds): Promise<void> {
    await this.surface.click({ position: await this.positionOf(place, bounds) });
    await this.settled();
  }

  /** The box of all that is painted in "#rrggbb" or a colour of the preview, such as "result"; null if nothing is. */
  async painted(color: string): Promise<Bounds | null> {
    await this.settled();
    return this.paintedNow(color);
  }

  /** The same, without waiting for the preview. */
  paintedNow(color: string): Promise<Bounds | null> {
    return this.surface.evaluate((surface, name) => {
      const hex = (getComputedStyle(surface).getPropertyValue(`--${name}`) || name).slice(1);
      const wanted = [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16));
      const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
      for (const canvas of surface.querySelectorAll<HTMLCanvasElement>(".layer:not(.layer-targets) canvas")) {
        const { data, width } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
        for (let at = 0; at < data.length; at += 4) {
          if (data[at + 3] < 128 || wanted.some((level, channel) => Math.abs(data[at + channel] - level) > 4)) continue;
          const [x, y] = [((at / 4) % width) + 0.5, Math.floor(at / 4 / width) + 0.5];
          [box.minX, box.maxX] = [Math.min(box.minX, x), Math.max(box.maxX, x)];
          [box.minY, box.maxY] = [Math.min(box.minY, y), Math.max(box.maxY, y)];
        }
      }
      return box.minX <= box.maxX ? box : null;
    }, color);
  }
}
