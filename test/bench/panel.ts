/** How the built panel keeps up in Chromium, with its worker and with the sliced fallback. */
import type { Browser } from "playwright-core";
import { solid } from "../../playground/host";
import { coast, pencil } from "../../playground/samples";
import { launchBrowser } from "../../scripts/browser.mjs";
import type { Selection } from "../../shared/job/protocol/types";
import { lettering } from "../../support/artwork/drawings";
import { traced } from "../../support/artwork/forms";
import { LonePanel } from "../browser/drivers/lone-panel";
import { forbidWorkers, newPage, type PageOptions } from "../../support/drivers/panel";
import { arc, polyline, region } from "../plugin/drivers/art";
import { newFile, openOn } from "../plugin/drivers/session";
import { selectionOf } from "../ui/drawings";
import { sampled } from "./sample";
import type { Tables } from "./tables";

/** The slider is moved this many stops one way, and as many back. */
const SLIDER_STOPS = 10;
/** Most designers work on such a screen, and it has four times the pixels to paint. */
const SCALE = 2;
/** A person looks at the first preview before they reach for the slider. */
const REACTION_MS = 1000;
/** Traced, it has about 250 segments. */
const WORD = "Harbor";
const PATIENCE_MS = 300_000;
const MARK = "bench-panel";

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** In microseconds. */
  dur?: number;
}

/** Milliseconds from each move of a slider until its preview is painted, from the value that is typed first. */
async function previewTimes(panel: LonePanel, slider: string, start: string): Promise<number[]> {
  await panel.type(slider, start);
  await panel.settled();
  const times: number[] = [];
  for (let move = 0; move < 2 * SLIDER_STOPS; move++) {
    const time = await panel.slider(slider).evaluate(
      async (slider: HTMLInputElement, by) => {
        const start = performance.now();
        slider.stepUp(by);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        do {
          await new Promise((changed) => {
            new MutationObserver((_, observer) => changed(observer.disconnect())).observe(document.body, {
              attributes: true,
              subtree: true,
            });
          });
        } while (document.querySelector('[aria-busy="true"], [data-painting]'));
        return performance.now() - start;
      },
      move < SLIDER_STOPS ? -1 : 1,
    );
    times.push(time);
  }
  return times.sort((a, b) => a - b);
}

/** The tasks of the panel's thread while a large selection arrives, is worked on in every way, and is merged. */
async function tasksOnLargeArt(browser: Browser, panel: LonePanel, selection: Selection): Promise<TraceEvent[]> {
  // It is the length of each task that counts here, however long the whole preview takes.
  panel.page.setDefaultTimeout(PATIENCE_MS);
  const deliver = await panel.stage({ type: "selection", selection });
  await browser.startTracing(panel.page, { categories: ["toplevel", "blink.user_timing"] });
  await panel.page.frames()[1].evaluate((name) => void performance.mark(name), MARK);
  await deliver();
  await panel.shows(new RegExp(`^${sampled(30_000).toLocaleString("en-US")} →`));
  await panel.slider("Tolerance").press("ArrowLeft");
  for (const key of ["+", "Alt+ArrowLeft", "0", "o", "Home", " ", "s", " ", "Shift+ArrowRight", " "]) {
    await panel.settled();
    await panel.surface.press(key);
  }
  // The picked part may have no point to spare. Then the picks are taken back, so that there is something to merge.
  await panel.settled();
  for (let picks = 3; picks > 0 && (await panel.button("Merge").isDisabled()); picks--) {
    await panel.surface.press("Control+z");
    await panel.settled();
  }
  await panel.button("Merge").click({ timeout: 10_000 });
  await panel.shows("Merging…");

  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const { pid, tid } = events.find(({ name }) => name === MARK)!;
  return events.filter((event) => event.pid === pid && event.tid === tid && event.name.endsWith("RunTask"));
}

/** Slices of a disc with 20 points each. As the sandbox reads them, each with all that it says of a layer. */
async function specks(): Promise<Selection> {
  const file = newFile();
  const parent = file.add({ type: "FRAME" });
  for (let i = 0; i < sampled(1500); i++) {
    const network = region([
      polyline(arc(0, 0.29, 9, { x: 20 * (i % 50), y: 20 * Math.floor(i / 50) }).vertices, true),
    ]);
    file.add({ network, parent, fills: [solid(i / 1500, 0.5, 0.5)] });
  }
  return (await openOn(file, [parent])).selection;
}

async function measure(browser: Browser, options: PageOptions): Promise<Record<string, number>> {
  const panel = await LonePanel.open(await newPage(browser, { ...options, scale: SCALE }));
  const previews: Record<string, number> = {};
  const cases = [
    ["Traced word", traced(lettering(WORD)), ["Clean", "Fewest points"]],
    ["Pencil stroke", pencil(500)[0].network, ["Clean", "Fewest points", "One curve"]],
  ] as const;
  for (const [index, [art, network, modes]] of cases.entries()) {
    await panel.send({ type: "selection", selection: selectionOf([network], 10 + index) });
    await panel.page.waitForTimeout(REACTION_MS);
    const record = (what: string, times: number[]) => {
      const name = `${art} of ${network.segments.length} segments, ${what}`;
      previews[`${name}: median`] = times[SLIDER_STOPS];
      previews[`${name}: slowest`] = times[times.length - 1];
    };
    for (const mode of modes) {
      await panel.toggle(mode);
      record(mode, await previewTimes(panel, "Tolerance", "auto"));
      if (mode === "One curve") record("Degree slider", await previewTimes(panel, "Degree", "14"));
    }
  }
  await panel.toggle("Clean");
  const inOneLayer = await tasksOnLargeArt(browser, panel, selectionOf([coast(sampled(30_000))[0].network], 2));
  await panel.page.close();
  const other = await LonePanel.open(await newPage(browser, { ...options, scale: SCALE }));
  const inManyLayers = await tasksOnLargeArt(browser, other, await specks());
  await other.page.close();
  const longest = (tasks: TraceEvent[]) => tasks.reduce((most, task) => Math.max(most, task.dur ?? 0), 0) / 1000;
  return {
    ...previews,
    "30,000 segments in one layer: longest task": longest(inOneLayer),
    "30,000 segments in 1,500 layers: longest task": longest(inManyLayers),
  };
}

export async function benchPanel(): Promise<Tables> {
  const browser = await launchBrowser(SCALE);
  try {
    const worker = await measure(browser, {});
    const fallback = await measure(browser, { prepare: forbidWorkers });
    const rows = Object.keys(worker).map((name) => ({
      [`Chromium ${parseInt(browser.version())}`]: name,
      Worker: Math.round(worker[name]),
      "No worker": Math.round(fallback[name]),
    }));
    return { panel: rows };
  } finally {
    await browser.close();
  }
}
