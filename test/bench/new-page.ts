/** Measures in a new page of Chromium, the engine that users have, where no code is compiled yet. */
import { buildSync } from "esbuild";
import type { Browser } from "playwright-core";
import { ROOT } from "../../scripts/build/files.mjs";

/** Each makes one call of `run` for an item of the input. The merge has its pauses, as in the panel. */
const PROGRAMS = {
  merge:
    'import { mergeNetwork } from "./shared"; self.run = ({ network, options }) => mergeNetwork(network, options);',
  fitCurve: 'import fitCurve from "fit-curve"; self.run = ({ points, error }) => fitCurve(points, error);',
};
/** The browser is still busy with a page that it has just opened. */
const SETTLING_MS = 500;

declare const run: (item: unknown) => unknown;

/** The milliseconds of the first pass over the input. */
export async function inNewPage(browser: Browser, program: keyof typeof PROGRAMS, input: unknown[]): Promise<number> {
  const stdin = { contents: PROGRAMS[program], resolveDir: ROOT };
  const page = await browser.newPage();
  await page.addScriptTag({ content: buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text });
  await page.waitForTimeout(SETTLING_MS);
  const ms = await page.evaluate((text) => {
    const items = JSON.parse(text);
    const start = performance.now();
    for (const item of items) run(item);
    return performance.now() - start;
  }, JSON.stringify(input));
  await page.close();
  return ms;
}
