/** How many line icons get their strokes back, what that costs beside Clean, and how a sheet of them grows. */
import type * as Library from "../../shared";
import type { VectorNetwork } from "../../shared";
import { drawingsOf, SIZE } from "../../support/artwork/drawings";
import { scaleFor, traced } from "../../support/artwork/forms";
import { curvesOfData, lineIcons, outlinedStroke } from "../../support/artwork/line-icons";
import { curvesOf, distanceBetween, loopsOf } from "../../support/measure";
import { filled, transformed } from "../fixtures/shapes";
import { sum } from "./inputs";
import { LIBRARY_URL, mergeNetwork } from "./library";
import { sampled } from "./sample";
import { percent, type Row, type Tables } from "./tables";
import { rounded, timeOf } from "./timing";

const { recoverStroke }: typeof Library = await import(LIBRARY_URL.href);

/** The two take turns on each drawing, so that a change in the machine's speed falls on both. */
const ROUNDS = 2;
/** A line that is nowhere further from the designer's than this share of the weight looks right at any weight. */
const WHOLE = 1 / 8;

export function benchLiveStrokes(): Tables {
  const icons = lineIcons(sampled(60));
  const outlines = icons.map(({ data, pen }) => outlinedStroke(data, pen));
  const traces = outlines.map((outline, i) => traced(outline, scaleFor(i)));
  const networksOf = (...choice: Parameters<typeof drawingsOf>) => drawingsOf(...choice).map(({ network }) => network);
  const isWhole = ({ network }: Library.RecoveredStroke, i: number) => {
    const { data, pen } = icons[i];
    return distanceBetween(curvesOfData(data), curvesOf(network), pen.weight, pen.weight / 8) <= WHOLE * pen.weight;
  };
  const strokes = [
    rowOf("Lucide, outlined", outlines, isWhole),
    rowOf("Lucide, traced", traces, isWhole),
    rowOf("Material Design, outline style", networksOf("material", sampled(100), /-outline$/)),
    rowOf("Source Serif letters", networksOf("glyphs", sampled(100))),
  ];
  // One refused icon refuses its layer, so the sheet has those that come back.
  const recovered = traces.filter((trace) => recoverStroke(trace));
  const sheets = [10, 100, 1000]
    .map((count) => sampled(count))
    .map((count) => {
      const sheet = sheetOf(Array.from({ length: count }, (_, i) => recovered[i % recovered.length]));
      let stroke: Library.RecoveredStroke | undefined;
      const time = timeOf(() => (stroke = recoverStroke(sheet)));
      return {
        Icons: count,
        Segments: `${sheet.segments.length} → ${stroke?.network.segments.length ?? "refused"}`,
        "Time, ms": Math.round(time),
        "For each, ms": rounded(time / count),
      };
    });
  return { strokes, "stroke-sheets": sheets };
}

function rowOf(
  name: string,
  inputs: readonly VectorNetwork[],
  isWhole?: (stroke: Library.RecoveredStroke, index: number) => boolean,
): Row {
  const jobs = [(input: VectorNetwork) => mergeNetwork(input, { mode: "clean", tolerance: "auto" }), recoverStroke];
  const strokes = inputs.map((input) => recoverStroke(input));
  const least = inputs.map(() => [Infinity, Infinity]);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, input] of inputs.entries()) {
      for (const side of [0, 1])
        least[i][side] = Math.min(
          least[i][side],
          timeOf(() => jobs[side](input)),
        );
    }
  }
  const [clean, live] = [0, 1].map((side) => sum(least.map((times) => times[side])) / inputs.length);
  return {
    Artwork: name,
    Recovered: percent(strokes.filter(Boolean).length / inputs.length),
    Whole: isWhole ? percent(strokes.filter((stroke, i) => stroke && isWhole(stroke, i)).length / inputs.length) : "",
    "Clean, ms": rounded(clean),
    "Live strokes, ms": rounded(live),
    Ratio: rounded(live / clean),
  };
}

/** The traces in rows, as one layer. */
function sheetOf(traces: readonly VectorNetwork[]): VectorNetwork {
  const columns = Math.ceil(Math.sqrt(traces.length));
  const placed = traces.map((trace, i) =>
    transformed(trace, 1, [SIZE * (i % columns), SIZE * Math.floor(i / columns)]),
  );
  const sheet = filled(...placed.flatMap(loopsOf));
  return { ...sheet, regions: [{ ...sheet.regions![0], windingRule: "EVENODD" }] };
}
