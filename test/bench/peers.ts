/** Each mode at Auto beside fit-curve and Paper.js, on artwork by others. */
import type { VectorNetwork } from "../../shared";
import { SETS } from "../../support/artwork/drawings";
import { flattened } from "../../support/artwork/forms";
import { crossingsIn } from "../fixtures/crossings";
import { curvesOf } from "../../support/measure";
import { COUNTS, finishedDrawings, networksOf, segmentsIn, sum, tracesOf } from "./inputs";
import { autoToleranceOf, isWithin, SIMPLIFIERS } from "./simplifiers";
import { givenBack } from "./structure";
import type { Tables } from "./tables";
import { medianTime } from "./timing";

const FLATNESS = 0.01;

const crossings = (network: VectorNetwork) => crossingsIn(curvesOf(network), FLATNESS);

/** Every simplifier, held to the tolerance that Auto takes for each input. */
function measure(inputs: readonly VectorNetwork[]) {
  const tolerances = inputs.map(autoToleranceOf);
  const old = inputs.map(crossings);
  return Object.entries(SIMPLIFIERS).map(([name, simplifier]) => {
    const jobs = inputs.map((input, i) => simplifier(input, tolerances[i]));
    let results: VectorNetwork[] = [];
    const time = medianTime(() => (results = jobs.map((job) => job())), 3);
    const costs = {
      "Crossings made": sum(results.map((result, i) => Math.max(0, crossings(result) - old[i]))),
      "Beyond tolerance": results.filter((result, i) => !isWithin(inputs[i], result, tolerances[i])).length,
      ms: Math.round(time),
    };
    return { name, results, segments: segmentsIn(results), costs };
  });
}

export function benchPeers(): Tables {
  const tables: Tables = {};
  const designs = finishedDrawings();
  const forms = { drawn: designs, flattened: designs.map(flattened), traced: tracesOf(designs) };
  for (const [form, inputs] of Object.entries(forms)) {
    const measured = measure(inputs).map((row) => ({ ...row, ...givenBack(designs, row.results) }));
    tables[form] = [
      { "": "Input", Segments: segmentsIn(inputs), ...givenBack(designs, inputs).each },
      ...measured.map(({ name, segments, each, costs }) => ({ "": name, Segments: segments, ...each, ...costs })),
    ];
    if (form !== "traced") continue;
    tables.headline = [
      { "": "As designed", Segments: segmentsIn(designs) },
      { "": "Traced", Segments: segmentsIn(inputs) },
      ...measured.map(({ name, segments, all, costs }) => ({
        "": name,
        Segments: segments,
        "Structure given back": all,
        ...costs,
      })),
    ];
  }

  for (const set of ["emoji", "maps"] as const) {
    const inputs = networksOf(set);
    const rows = measure(inputs).map(({ name, segments, costs }) => ({ "": name, Segments: segments, ...costs }));
    tables[set] = [{ "": "Input", Segments: segmentsIn(inputs) }, ...rows];
  }
  tables.credits = Object.entries(SETS).map(([set, { credit }]) => ({ Artwork: credit, Drawings: COUNTS[set] }));
  return tables;
}
