/** Each mode beside fit-curve and Paper.js, on artwork by others. */
import type { VectorNetwork } from "../../shared";
import { drawingsOf, type SetName, SETS } from "../artwork/drawings";
import { flattened, traced } from "../artwork/forms";
import { crossingsIn } from "../fixtures/crossings";
import { curvesOf } from "../fixtures/measure";
import { isWithin, type Simplifier, SIMPLIFIERS } from "./simplifiers";
import { FEATURES, structureKept } from "./structure";
import { percent, type Tables } from "./tables";
import { medianTime } from "./timing";

const TOLERANCE = 1;
const FLATNESS = 0.01;
const COUNTS: Record<SetName, number> = { material: 40, bootstrap: 40, glyphs: 20, emoji: 40, maps: 40 };
/** The sets whose construction was a designer's choice. */
const FINISHED: SetName[] = ["material", "bootstrap", "glyphs"];

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
const segmentsIn = (networks: readonly VectorNetwork[]) => sum(networks.map(({ segments }) => segments.length));
const networksOf = (set: SetName) => drawingsOf(set, COUNTS[set]).map(({ network }) => network);

function measure(simplifier: Simplifier, inputs: readonly VectorNetwork[]) {
  const jobs = inputs.map((input) => simplifier(input, TOLERANCE));
  let results: VectorNetwork[] = [];
  const time = medianTime(() => (results = jobs.map((job) => job())), 3);
  const crossings = (network: VectorNetwork) => crossingsIn(curvesOf(network), FLATNESS);
  const costs = {
    "Crossings made": sum(results.map((result, i) => Math.max(0, crossings(result) - crossings(inputs[i])))),
    "Too far": results.filter((result, i) => !isWithin(inputs[i], result, TOLERANCE)).length,
    ms: Math.round(time),
  };
  return { results, costs };
}

function givenBack(designs: readonly VectorNetwork[], results: readonly VectorNetwork[]) {
  const tallies = designs.map((design, i) => structureKept(design, results[i]));
  const shareOf = (features: readonly (typeof FEATURES)[number][]) => {
    const counts = tallies.flatMap((tally) => features.map((feature) => tally[feature]));
    return percent(sum(counts.map(({ kept }) => kept)) / sum(counts.map(({ of }) => of)));
  };
  const each = FEATURES.map((feature) => [feature[0].toUpperCase() + feature.slice(1), shareOf([feature])]);
  return { each: Object.fromEntries(each), all: shareOf(FEATURES) };
}

export function benchPeers(): Tables {
  const tables: Tables = {};
  const designs = FINISHED.flatMap(networksOf);
  const forms = { drawn: designs, flattened: designs.map(flattened), traced: designs.map((design) => traced(design)) };
  for (const [form, inputs] of Object.entries(forms)) {
    const measured = Object.entries(SIMPLIFIERS).map(([name, simplifier]) => {
      const { results, costs } = measure(simplifier, inputs);
      return { name, segments: segmentsIn(results), costs, ...givenBack(designs, results) };
    });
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
        "Crossings made": costs["Crossings made"],
        ms: costs.ms,
      })),
    ];
  }

  for (const set of ["emoji", "maps"] as const) {
    const inputs = networksOf(set);
    const rows = Object.entries(SIMPLIFIERS).map(([name, simplifier]) => {
      const { results, costs } = measure(simplifier, inputs);
      return { "": name, Segments: segmentsIn(results), ...costs };
    });
    tables[set] = [{ "": "Input", Segments: segmentsIn(inputs) }, ...rows];
  }
  tables.credits = Object.entries(SETS).map(([set, { credit }]) => ({ Artwork: credit, Drawings: COUNTS[set] }));
  return tables;
}
