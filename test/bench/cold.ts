/** What a first preview costs, before the engine has compiled anything: on single drawings, and on whole illustrations. */
import { flattened } from "../../support/artwork/forms";
import { ILLUSTRATION_SIZE, ILLUSTRATIONS } from "../../support/artwork/illustrations";
import { finishedDrawings, segmentsIn, tracesOf } from "./inputs";
import { LIBRARY_URL } from "./library";
import { inNewProcess } from "./new-process";
import { autoToleranceOf, fitCurveCalls } from "./simplifiers";
import type { Tables } from "./tables";
import { median, rounded } from "./timing";

const PROCESSES = 3;

export function benchFirstPass(): Tables {
  const forms = { Traced: tracesOf(finishedDrawings()), Flattened: finishedDrawings().map(flattened) };
  const rows = Object.entries(forms).map(([form, networks]) => {
    const calls = networks.flatMap((network) => fitCurveCalls(network, autoToleranceOf(network)));
    const task = { networks, options: { mode: "clean", tolerance: "auto" } } as const;
    // In turns, so that a change in the machine's speed falls on both.
    const times = Array.from({ length: PROCESSES }, () => [
      inNewProcess("merge", task).ms,
      inNewProcess("library", { ...task, url: LIBRARY_URL.href }).ms,
      inNewProcess("fitCurve", calls).ms,
    ]);
    const [paused, library, peer] = [0, 1, 2].map((side) => median(times.map((pair) => pair[side])));
    return {
      Form: form,
      Segments: segmentsIn(networks),
      "fit-curve, ms": Math.round(peer),
      "Library, ms": Math.round(library),
      "Library, ratio": (library / peer).toFixed(2),
      "With pauses, ms": Math.round(paused),
      "With pauses, ratio": (paused / peer).toFixed(2),
    };
  });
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
