/** What a first preview costs, before the engine has compiled anything: on single drawings, and on whole illustrations. */
import { launchBrowser } from "../../scripts/browser.mjs";
import { flattened } from "../../support/artwork/forms";
import { ILLUSTRATION_SIZE, ILLUSTRATIONS } from "../../support/artwork/illustrations";
import { finishedDrawings, segmentsIn, tracesOf } from "./inputs";
import { LIBRARY_URL } from "./library";
import { inNewPage } from "./new-page";
import { inNewProcess } from "./new-process";
import { autoToleranceOf, fitCurveCalls } from "./simplifiers";
import type { Tables } from "./tables";
import { median, rounded } from "./timing";

const PASSES = 5;

export async function benchFirstPass(): Promise<Tables> {
  const forms = { Traced: tracesOf(finishedDrawings()), Flattened: finishedDrawings().map(flattened) };
  const browser = await launchBrowser();
  const rows = [];
  try {
    for (const [form, networks] of Object.entries(forms)) {
      const calls = networks.flatMap((network) => fitCurveCalls(network, autoToleranceOf(network)));
      const task = { networks, options: { mode: "clean", tolerance: "auto" }, url: LIBRARY_URL.href } as const;
      const engines = {
        "The panel's, in Chromium": async () => [
          await inNewPage(browser, "merge", networks),
          await inNewPage(browser, "fitCurve", calls),
        ],
        "The library, in Node": async () => [inNewProcess("library", task).ms, inNewProcess("fitCurve", calls).ms],
      };
      for (const [code, timePair] of Object.entries(engines)) {
        // In turns, so that a change in the machine's speed falls on both.
        const times: number[][] = [];
        while (times.length < PASSES) times.push(await timePair());
        const [ours, peer] = [0, 1].map((side) => median(times.map((pair) => pair[side])));
        rows.push({
          Form: form,
          Code: code,
          Segments: segmentsIn(networks),
          "fit-curve, ms": Math.round(peer),
          "Clean, ms": Math.round(ours),
          Ratio: (ours / peer).toFixed(2),
        });
      }
    }
  } finally {
    await browser.close();
  }
  return { cold: rows };
}

export function benchIllustrations(): Tables {
  const rows = Object.entries(ILLUSTRATIONS).map(([name, layersOf]) => {
    const networks = layersOf();
    const { pointsBefore, pointsAfter, ms, megabytes } = inNewProcess("job", {
      networks,
      size: ILLUSTRATION_SIZE,
      settings: {},
    });
    return {
      Illustration: name,
      Layers: networks.length,
      Points: pointsBefore,
      "Points left": pointsAfter,
      ms: rounded(ms),
      "Peak MB": rounded(megabytes),
    };
  });
  return { illustrations: rows };
}
