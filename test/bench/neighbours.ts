/** What it costs to keep borders and crossings, for many layers side by side and on top of each other. */
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Curve } from "../fixtures/measure";
import { around, lobes, tiling } from "../fixtures/neighbours";
import { randomOf } from "../fixtures/random";
import { filled } from "../fixtures/shapes";
import type { Row, Tables } from "./tables";
import { rounded } from "./timing";

const SEGMENTS = 34;
const LAYERS = [300, 3000];

const times = (count: number, loopAt: (index: number) => Curve[]) => Array.from({ length: count }, (_, i) => loopAt(i));

export const NEIGHBOURS: Record<string, (count: number) => Curve[][]> = {
  map(count) {
    const columns = count === LAYERS[0] ? 20 : 60;
    return tiling(randomOf(1), { columns, rows: count / columns, steps: 9, cell: 30 });
  },
  "copies on top of each other"(count) {
    const loop = around(lobes(randomOf(1), 40), SEGMENTS);
    return times(count, () => loop);
  },
  "copies, each a little shifted"(count) {
    const random = randomOf(1);
    const radiusAt = lobes(random, 40);
    return times(count, () => around(radiusAt, SEGMENTS, 0, [random.signed(2), random.signed(2)]));
  },
  "different shapes in a heap"(count) {
    const random = randomOf(1);
    return times(count, () => around(lobes(random, 40), SEGMENTS, 0, [random.signed(30), random.signed(30)]));
  },
};

/** A process of its own, so that the peak is that of Node, the input and one job. */
const MEASURE = `
  import { readFileSync } from "node:fs";
  import { packNetwork } from "../../shared/job/protocol/packed-network";
  import { runJob } from "../../shared/job/run-job";
  import { DEFAULT_SETTINGS } from "../../shared/job/settings";
  import { runToEnd } from "../../shared/steps";
  const { mode, networks } = JSON.parse(readFileSync(process.argv[2], "utf8"));
  const transform = [[1, 0, 0], [0, 1, 0]];
  const layers = networks.splice(0).map((network, i) => ({ id: "" + i, name: "", network: packNetwork(network), transform }));
  const start = performance.now();
  const result = runToEnd(runJob({
    selection: { revision: 1, layers, skipped: [], size: 1000 },
    settings: { ...DEFAULT_SETTINGS, mode, tolerance: 1 },
    picks: { pinned: {}, only: null },
  }));
  const megabytes = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify({ before: result.pointsBefore, after: result.pointsAfter, time: performance.now() - start, megabytes }));
`;

export function benchNeighbours(): Tables {
  const folder = mkdtempSync(join(tmpdir(), "neighbours-"));
  const [script, input] = [join(folder, "measure.mjs"), join(folder, "input.json")];
  const resolveDir = fileURLToPath(new URL(".", import.meta.url));
  buildSync({
    stdin: { contents: MEASURE, resolveDir },
    bundle: true,
    platform: "node",
    format: "esm",
    outfile: script,
  });
  const rows: Row[] = [];
  try {
    for (const [name, loopsOf] of Object.entries(NEIGHBOURS)) {
      for (const mode of ["fewest-points", "clean"]) {
        const [small, large] = LAYERS.map((count) => {
          writeFileSync(input, JSON.stringify({ mode, networks: loopsOf(count).map((loop) => filled(loop)) }));
          return JSON.parse(execFileSync(process.execPath, [script, input]).toString());
        });
        rows.push({
          Layers: name,
          Mode: mode,
          "300: ms": rounded(small.time),
          "3,000: ms": rounded(large.time),
          Points: large.before,
          "Points left": large.after,
          "Peak MB": rounded(large.megabytes),
        });
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return { neighbours: rows };
}
