/** What live corners cost beside Clean alone, on finished artwork by others and on its traces. */
import type { VectorNetwork } from "../../shared";
import { finishedDrawings, sum, tracesOf } from "./inputs";
import { mergeNetwork } from "./library";
import type { Tables } from "./tables";
import { rounded, timeOf } from "./timing";

/** The two take turns on each drawing, so that a change in the machine's speed falls on both. */
const ROUNDS = 4;

export function benchLiveCorners(): Tables {
  const forms = { Traced: tracesOf(finishedDrawings()), "As drawn": finishedDrawings() };
  const rows = Object.entries(forms).map(([form, inputs]) => {
    const clean = (input: VectorNetwork, liveCorners: boolean) =>
      mergeNetwork(input, { mode: "clean", tolerance: "auto", liveCorners });
    const [before, after] = [false, true].map((isLive) => inputs.map((input) => clean(input, isLive)));
    const least = inputs.map(() => [Infinity, Infinity]);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [i, input] of inputs.entries()) {
        for (const side of round % 2 ? [0, 1] : [1, 0]) {
          const time = timeOf(() => clean(input, side === 1));
          least[i][side] = Math.min(least[i][side], time);
        }
      }
    }
    const [without, within] = [0, 1].map((side) => sum(least.map((times) => times[side])));
    const points = (results: typeof before) => sum(results.map(({ network }) => network.vertices.length));
    return {
      Form: form,
      "Live corners": sum(after.map(({ report }) => report.liveCorners ?? 0)),
      Points: `${points(before)} → ${points(after)}`,
      "Clean, ms": Math.round(without),
      "With live corners, ms": Math.round(within),
      "Added, %": rounded(100 * (within / without - 1)),
    };
  });
  return { corners: rows };
}
