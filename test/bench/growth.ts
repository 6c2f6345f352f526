/** How time and memory grow with the size of the input. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { getQuickJS } from "quickjs-emscripten";
import { cutAt, type Place } from "../fixtures/measure";
import { AMPERSAND } from "../fixtures/paper-curves";
import { randomOf } from "../fixtures/random";
import { lines, openPath, polar, sample, splineThrough, TURN, wave } from "../fixtures/shapes";
import { pencil } from "../playground/samples";
import { LIBRARY_URL, mergeNetwork, mergeSegments } from "./library";
import { medianTime, rounded } from "./timing";

export function benchMergeSegments() {
  const rows: Record<string, Record<string, number>> = {};
  // The largest goes first, so that the engine is warm for the smallest.
  for (const count of [10_000, 1000, 100]) {
    const segments = cutAt(
      AMPERSAND[0],
      Array.from({ length: count - 1 }, (_, i) => (i + 1) / count),
    );
    const times = [3, 6, 12, 24].map((degree) => [
      `m = ${degree}`,
      rounded(medianTime(() => mergeSegments(segments, { degree }), 3)),
    ]);
    rows[`s = ${count}`] = Object.fromEntries(times);
  }
  console.log("\nmergeSegments: milliseconds for s quintics and degree m");
  console.table(rows);
}

function shaken(count: number, size: number): Place[] {
  const random = randomOf(1);
  return sample(count, (t) => [3 * count * t + random.signed(size), random.signed(size)]);
}

const LARGE = {
  "one wavy run": wave,
  "one dense circle": (count: number) => lines(sample(count, (t) => polar(300, 0.99 * TURN * t))),
  "noise, sharp": (count: number) => lines(shaken(count, 30)),
  "noise, near the tolerance": (count: number) => lines(shaken(count, 2)),
  "noise, smooth": (count: number) => splineThrough(shaken(count, 30)),
};

/** A process of its own, so that the peak is that of Node, the input and one merge. */
const MEASURE = `
  import { readFileSync } from "node:fs";
  const { mergeNetwork } = await import(process.argv[1]);
  const network = JSON.parse(readFileSync(0, "utf8"));
  const start = performance.now();
  const { report } = mergeNetwork(network, { tolerance: 0.5 });
  console.log(JSON.stringify([report.segmentsAfter, performance.now() - start, process.resourceUsage().maxRSS / 1024]));
`;

export function benchLargeInputs() {
  const rows: Record<string, Record<string, number>> = {};
  for (const [name, curvesOf] of Object.entries(LARGE)) {
    const [small, [after, time, megabytes]] = [10_000, 100_000].map((count) => {
      const input = JSON.stringify(openPath(curvesOf(count)));
      const args = ["--input-type=module", "-e", MEASURE, LIBRARY_URL.href];
      return JSON.parse(execFileSync(process.execPath, args, { input }).toString());
    });
    rows[name] = {
      "10,000: ms": rounded(small[1]),
      "100,000: ms": rounded(time),
      "segments left": after,
      "peak MB": rounded(megabytes),
    };
  }
  console.log("\nmergeNetwork on large inputs, tolerance 0.5");
  console.table(rows);
}

export async function benchQuickJs() {
  const { code } = transformSync(readFileSync(fileURLToPath(LIBRARY_URL), "utf8"), {
    format: "iife",
    globalName: "library",
  });
  const { network } = pencil(500)[0];
  const vm = (await getQuickJS()).newContext();
  const run = (script: string) => vm.unwrapResult(vm.evalCode(script)).dispose();
  run(`${code}; var network = ${JSON.stringify(network)};`);
  const inQuickJs = medianTime(() => run("library.mergeNetwork(network, { tolerance: 0.5 })"), 3);
  const inNode = medianTime(() => mergeNetwork(network, { tolerance: 0.5 }), 15);
  vm.dispose();
  console.log(`\nA pencil stroke of 500 segments: ${rounded(inQuickJs)} ms in QuickJS, ${rounded(inNode)} ms in Node`);
}
