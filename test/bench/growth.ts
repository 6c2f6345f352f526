/** How time and memory grow with the size of the input. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { getQuickJS } from "quickjs-emscripten";
import type { VectorNetwork } from "../../shared";
import { drawingsOf, SIZE } from "../../support/artwork/drawings";
import { flattened } from "../../support/artwork/forms";
import { type Curve, cutAt, loopsOf, type Place } from "../../support/measure";
import { AMPERSAND } from "../../playground/art/paper-curves";
import { randomOf } from "../../support/random";
import { filled, lines, openPath, polar, sample, splineThrough, transformed, TURN, wave } from "../fixtures/shapes";
import { pencil } from "../../playground/samples";
import { LIBRARY_URL, mergeNetwork, mergeSegments, MODES } from "./library";
import { inNewProcess } from "./new-process";
import { sampled } from "./sample";
import type { Tables } from "./tables";
import { medianTime, rounded } from "./timing";

export function benchMergeSegments(): Tables {
  // The largest goes first, so that the engine is warm for the smallest.
  const rows = [10_000, 1000, 100].map((count) => {
    const segments = cutAt(
      AMPERSAND[0],
      Array.from({ length: count - 1 }, (_, i) => (i + 1) / count),
    );
    const times = [3, 6, 12, 24].map((degree) => [
      `Degree ${degree}`,
      rounded(medianTime(() => mergeSegments(segments, { degree }), 3)),
    ]);
    return { Quintics: count, ...Object.fromEntries(times) };
  });
  return { segments: rows.reverse() };
}

function shaken(count: number, size: number): Place[] {
  const random = randomOf(1);
  return sample(count, (t) => [3 * count * t + random.signed(size), random.signed(size)]);
}

/** Flattened icons side by side, as many as make up the count. */
function sheetOfIcons(count: number): VectorNetwork {
  const loops: Curve[][] = [];
  let segments = 0;
  for (const [i, { network }] of drawingsOf("material").entries()) {
    const placed = transformed(flattened(network), 1, [SIZE * (i % 30), SIZE * Math.floor(i / 30)]);
    if ((segments += placed.segments.length) > count) break;
    loops.push(...loopsOf(placed));
  }
  return filled(...loops);
}

const LARGE: Record<string, (count: number) => VectorNetwork> = {
  "Sheet of flattened icons": sheetOfIcons,
  "Wavy line": (count) => openPath(wave(count)),
  "Dense circle": (count) => openPath(lines(sample(count, (t) => polar(300, 0.99 * TURN * t)))),
  "Sharp noise": (count) => openPath(lines(shaken(count, 30))),
  "Noise near the tolerance": (count) => openPath(lines(shaken(count, 2))),
  "Smooth noise": (count) => openPath(splineThrough(shaken(count, 30))),
};

/** Nearly every fit of Fewest points fails on this input. It takes ten times as long as others, so it is cut short. */
const SLOWEST = { name: "Smooth noise", mode: "fewest-points", segments: 10_000 };
/** One curve is not meant for noise, and is timed only on these. */
const FOR_ONE_CURVE = ["Sheet of flattened icons", "Wavy line"];

export function benchLargeInputs(): Tables {
  const rows = Object.entries(LARGE).flatMap(([name, networkOf]) => {
    const inputsOf = (count: number) => [count / 10, count].map((size) => networkOf(sampled(size)));
    const usual = inputsOf(100_000);
    const modes = FOR_ONE_CURVE.includes(name) ? ({ ...MODES, "One curve": "one-curve" } as const) : MODES;
    return Object.entries(modes).map(([label, mode]) => {
      const inputs = name === SLOWEST.name && mode === SLOWEST.mode ? inputsOf(SLOWEST.segments) : usual;
      const [small, large] = inputs.map((network) =>
        inNewProcess("merge", { networks: [network], options: { mode, tolerance: 0.5 } }),
      );
      return {
        Input: name,
        Mode: label,
        Segments: inputs[1].segments.length,
        "Segments left": large.segments,
        s: rounded(large.ms / 1000),
        "A tenth of it, s": rounded(small.ms / 1000),
        "Peak, MB": Math.round(large.megabytes),
      };
    });
  });
  return { large: rows };
}

export async function benchQuickJs(): Promise<Tables> {
  const { code } = transformSync(readFileSync(fileURLToPath(LIBRARY_URL), "utf8"), {
    format: "iife",
    globalName: "library",
  });
  const { network } = pencil(500)[0];
  const vm = (await getQuickJS()).newContext();
  const run = (script: string) => vm.unwrapResult(vm.evalCode(script)).dispose();
  run(`${code}; var network = ${JSON.stringify(network)};`);
  const rows = Object.entries(MODES).map(([label, mode]) => ({
    Mode: label,
    QuickJS: rounded(medianTime(() => run(`library.mergeNetwork(network, { mode: "${mode}", tolerance: 0.5 })`), 3)),
    Node: rounded(medianTime(() => mergeNetwork(network, { mode, tolerance: 0.5 }), 15)),
  }));
  vm.dispose();
  return { quickjs: rows };
}
