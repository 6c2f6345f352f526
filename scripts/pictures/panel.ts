/** Photographs the built panel at work in the playground, light and dark side by side, for the guide. */
import { Playground } from "../../support/drivers/playground";
import { servePlayground } from "../../playground/server.mjs";
import { launchBrowser } from "../browser.mjs";
import { writeProjectFile } from "../build/files.mjs";

const PICTURE = "docs/images/panel.png";
const SCALE = 2;

const server = await servePlayground();
const browser = await launchBrowser(SCALE);

async function photograph(theme: "light" | "dark", sample: string, mode: string): Promise<string> {
  const playground = await Playground.open(browser, server.url, { theme, scale: SCALE });
  await playground.openSample(sample);
  await playground.panel.toggle(mode);
  await playground.page.mouse.move(0, 0);
  const png = await playground.page.getByRole("region", { name: "Plugin" }).screenshot({ animations: "disabled" });
  return `<img src="data:image/png;base64,${png.toString("base64")}">`;
}

try {
  const sheet = await browser.newPage({ deviceScaleFactor: SCALE });
  await sheet.setContent(`
    <style>
      div { display: inline-flex; padding: 16px; gap: 24px }
      img { zoom: ${1 / SCALE}; border-radius: ${14 * SCALE}px; box-shadow: 0 0 0 2px #8885, 0 6px 20px #0002 }
    </style>
    <div>
      ${await photograph("light", "Flattened part", "Clean")}
      ${await photograph("dark", "Ampersand (the paper’s)", "One curve")}
    </div>`);
  writeProjectFile(PICTURE, await sheet.locator("div").screenshot({ omitBackground: true }));
  console.log(`Wrote ${PICTURE}`);
} finally {
  await browser.close();
  server.close();
}
