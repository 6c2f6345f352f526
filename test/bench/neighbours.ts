/** What it costs to keep borders and crossings, for many layers side by side and on top of each other. */
import type { Curve } from "../../support/measure";
import { around, lobes, tiling } from "../fixtures/neighbours";
import { randomOf } from "../../support/random";
import { filled } from "../fixtures/shapes";
import { MODES } from "./library";
import { inNewProcess } from "./new-process";
import type { Tables } from "./tables";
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

export function benchNeighbours(): Tables {
  const rows = Object.entries(NEIGHBOURS).flatMap(([name, loopsOf]) => {
    const inputs = LAYERS.map((count) => loopsOf(count).map((loop) => filled(loop)));
    return Object.entries(MODES).map(([label, mode]) => {
      const [small, large] = inputs.map((networks) =>
        inNewProcess("job", { networks, size: 1000, settings: { mode, tolerance: 1 } }),
      );
      return {
        Layers: name,
        Mode: label,
        "300: ms": rounded(small.ms),
        "3,000: ms": rounded(large.ms),
        Points: large.pointsBefore,
        "Points left": large.pointsAfter,
        "Peak MB": rounded(large.megabytes),
      };
    });
  });
  return { neighbours: rows };
}
