/** The playground in a browser: the built panel and the built plugin together, on the simulated host. */
import type { Browser, Page } from "playwright-core";
import type { Editor } from "../../playground/editor";
import type { LayerSpec, Network } from "../../playground/host";
import { cubicsOf } from "../../playground/svg/export-svg";
import { type Bounds, cubicBounds } from "../../shared/geometry/cubic";
import { newPage, type PageOptions, Panel } from "./panel";

declare const editor: Editor;
declare const start: (isEmpty: boolean) => void;

export class Playground {
  readonly panel: Panel;

  private constructor(readonly page: Page) {
    this.panel = new Panel(page);
  }

  /** With no art, which spares each test a preview. */
  static async open(browser: Browser, url: string, options: PageOptions = {}): Promise<Playground> {
    return Playground.load(await newPage(browser, options), url);
  }

  /** A page that holds the playground already gets a new file and a new plugin window, which is quicker. */
  static async load(page: Page, url: string): Promise<Playground> {
    const playground = new Playground(page);
    if (page.url() === `${url}?empty`) await page.evaluate(() => start(true));
    else await page.goto(`${url}?empty`);
    await playground.panel.shows("Select a path");
    return playground;
  }

  /** Presses one of the playground's own buttons. */
  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async selectNothing(): Promise<void> {
    await this.page.evaluate(() => editor.file.select([]));
    await this.panel.shows("Select a path");
  }

  async openSample(name: string): Promise<void> {
    await this.selectNothing();
    await this.press(name);
    await this.panel.settled();
  }

  /** Draws layers on a new page, and selects them. */
  async draw(...layers: LayerSpec[]): Promise<string[]> {
    await this.selectNothing();
    const ids = await this.page.evaluate((specs) => {
      editor.openPage({ name: "Drawn", leftOut: [] }, specs);
      return editor.file.selection;
    }, layers);
    await this.panel.frame.getByText(/^(Select a path|Reading the selection…)$/).waitFor({ state: "detached" });
    return ids;
  }

  /** Each layer of the page, in canvas coordinates. */
  networks(): Promise<Network[]> {
    return this.page.evaluate(() => editor.file.drawings().map(({ network }) => network));
  }

  /** The whole file, for comparing. */
  snapshot(): Promise<string> {
    return this.page.evaluate(() => JSON.stringify(editor.file.snapshot()));
  }

  /** The box of the page's art on the canvas, with the widest stroke, as the preview fits it. */
  async bounds(): Promise<Bounds> {
    const { minX, minY, maxX, maxY } = cubicBounds((await this.networks()).flatMap(cubicsOf));
    const reach = await this.page.evaluate(() =>
      Math.max(
        ...editor.file.drawings().map(({ layer }) => (layer.strokes.length > 0 ? Number(layer.strokeWeight) / 2 : 0)),
      ),
    );
    return { minX: minX - reach, minY: minY - reach, maxX: maxX + reach, maxY: maxY + reach };
  }

  async closed(): Promise<void> {
    await this.page.locator("iframe").waitFor({ state: "detached" });
  }
}
