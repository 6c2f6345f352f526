/** What it costs to keep borders and crossings, for many layers side by side and on top of each other. */
import type { Curve } from "../../support/measure";
import { around, lobes, tiling } from "../fixtures/neighbours";
import { randomOf } from "../../support/random";
import { filled } from "../fixtures/shapes";
import { inNewProcess } from "./new-process";
import { sampled } from "./sample";
import type { Tables } from "./tables";
import { rounded } from "./timing";

const SEGMENTS = 34;
/** A heap costs far more for each layer than a map, so it has fewer. */
const MAP_LAYERS = 3000;
const HEAP_LAYERS = 500;

const times = (count: number, loopAt: (index: number) => Curve[]) => Array.from({ length: count }, (_, i) => loopAt(i));

const NEIGHBOURS: Record<string, (count: number) => Curve[][]> = {
  map(count) {
    const columns = count < MAP_LAYERS ? 15 : 60;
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

export function benchNeighbours(): Tables {
  const rows = Object.entries(NEIGHBOURS).map(([name, loopsOf]) => {
    const layers = sampled(name === "map" ? MAP_LAYERS : HEAP_LAYERS);
    const [small, large] = [layers / 10, layers].map((count) => {
      const networks = loopsOf(count).map((loop) => filled(loop));
      return inNewProcess("job", { networks, size: 1000, settings: { tolerance: 1 } });
    });
    return {
      Art: name,
      Layers: layers,
      Points: large.pointsBefore,
      "Points left": large.pointsAfter,
      ms: rounded(large.ms),
      "A tenth of it, ms": rounded(small.ms),
      "Peak MB": rounded(large.megabytes),
    };
  });
  return { neighbours: rows };
}
