/** What G2 costs beside G1, on traces of artwork by others. */
import { drawingsOf } from "../../support/artwork/drawings";
import { tracesOf } from "./inputs";
import { mergeNetwork, MODES } from "./library";
import type { Tables } from "./tables";
import { medianTime } from "./timing";

export function benchCurvature(): Tables {
  const inputs = tracesOf([...drawingsOf("emoji", 20), ...drawingsOf("glyphs", 20)].map(({ network }) => network));
  // Without this, the first row would pay for warming the engine.
  for (let round = 0; round < 2; round++) {
    for (const mode of Object.values(MODES))
      for (const input of inputs) mergeNetwork(input, { mode, joints: "G2", tolerance: "auto" });
  }
  const rows = Object.entries(MODES).flatMap(([label, mode]) =>
    (["G1", "G2"] as const).map((joints) => {
      const run = () => inputs.map((input) => mergeNetwork(input, { mode, joints, tolerance: "auto" }).report);
      const reports = run();
      const total = (name: "segmentsAfter" | "unevenJoints") =>
        reports.reduce((sum, report) => sum + (report[name] ?? 0), 0);
      return {
        Mode: label,
        Joints: joints,
        Segments: total("segmentsAfter"),
        "Left G1": joints === "G2" ? total("unevenJoints") : "",
        ms: Math.round(medianTime(run, 3)),
      };
    }),
  );
  return { curvature: rows };
}
