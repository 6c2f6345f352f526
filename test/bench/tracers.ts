/** Clean at Auto on each tracer's output, and what Auto adds to its time. */
import type { VectorNetwork } from "../../shared";
import { autosFor } from "../../shared/network/auto";
import { runToEnd } from "../../shared/steps";
import { scaleFor } from "../../support/artwork/forms";
import { curvesOf, distanceBetween } from "../../support/measure";
import { finishedDrawings, segmentsIn, type TraceName, tracesOf } from "./inputs";
import { mergeNetwork } from "./library";
import { givenBack } from "./structure";
import { percent, type Tables } from "./tables";
import { medianTime } from "./timing";

const FORMS: Record<string, TraceName> = {
  potrace: "potrace",
  VTracer: "vtracer",
  ImageTracer: "imagetracer",
  "potrace, of a scan": "scan",
};

export function benchTracers(): Tables {
  const designs = finishedDrawings();
  const tables: Tables = { tracers: [], auto: [] };
  for (const [label, form] of Object.entries(FORMS)) {
    const inputs = tracesOf(designs, form);
    const clean = () => inputs.map((input) => mergeNetwork(input, { mode: "clean", tolerance: "auto" }).network);
    let results: VectorNetwork[] = [];
    const auto = medianTime(() => (results = clean()), 1);
    const harmed = designs.filter((design, i) => {
      const [before, after] = [inputs[i], results[i]].map((copy) =>
        distanceBetween(curvesOf(design), curvesOf(copy), 2),
      );
      return after > before + 1 / scaleFor(i);
    });
    const { each, all } = givenBack(designs, results);
    tables.tracers.push({
      From: label,
      Traced: segmentsIn(inputs),
      Segments: segmentsIn(results),
      ...each,
      All: all,
      Harmed: harmed.length,
    });
    // Clean reads the noise at any tolerance, so the reading is timed by itself.
    const reading = medianTime(() => inputs.map((input) => runToEnd(autosFor([input]))), 1);
    tables.auto.push({
      From: label,
      "Clean at Auto, ms": Math.round(auto),
      "Of that, reading the noise": Math.round(reading),
      "Auto adds": percent(reading / (auto - reading)),
    });
  }
  return tables;
}
