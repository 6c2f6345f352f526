/** What a first preview costs, before the engine has compiled anything. */
import { launchBrowser } from "../../scripts/browser.mjs";
import type { Mode } from "../../shared/network/options";
import { finishedDrawings, tracesOf } from "./inputs";
import { LIBRARY_URL } from "./library";
import { inNewPage } from "./new-page";
import { inNewProcess } from "./new-process";
import { sampled } from "./sample";
import { autoToleranceOf, fitCurveCalls } from "./simplifiers";
import type { Tables } from "./tables";
import { median } from "./timing";

const PASSES = 3;

const optionsOf = (mode: Mode) => ({ mode, tolerance: "auto" }) as const;

export async function benchFirstPass(): Promise<Tables> {
  const networks = tracesOf(finishedDrawings());
  const calls = networks.flatMap((network) => fitCurveCalls(network, autoToleranceOf(network)));
  const browser = await launchBrowser();
  const engines = {
    "The panel's, in Chromium": {
      peer: () => inNewPage(browser, "fitCurve", calls),
      ours: (mode: Mode) =>
        inNewPage(
          browser,
          "merge",
          networks.map((network) => ({ network, options: optionsOf(mode) })),
        ),
    },
    "The library, in Node": {
      peer: () => inNewProcess("fitCurve", calls).ms,
      ours: (mode: Mode) => inNewProcess("library", { networks, options: optionsOf(mode), url: LIBRARY_URL.href }).ms,
    },
  };
  const rows = [];
  try {
    for (const [code, { peer, ours }] of Object.entries(engines)) {
      // In turns, so that a change in the machine's speed falls on all.
      const times: number[][] = [];
      while (times.length < sampled(PASSES)) times.push([await peer(), await ours("clean"), await ours("one-curve")]);
      const [fitCurve, clean, oneCurve] = [0, 1, 2].map((side) => Math.round(median(times.map((pass) => pass[side]))));
      rows.push({ Code: code, "fit-curve, ms": fitCurve, "Clean, ms": clean, "One curve, ms": oneCurve });
    }
  } finally {
    await browser.close();
  }
  return { cold: rows };
}
