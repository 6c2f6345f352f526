/** Random strokes are outlined by Clipper's own stroker, and must come back. */
import { describe, expect, test } from "vitest";
import type { VectorNetwork } from "../../shared";
import { recoverStroke } from "../../shared/strokes/recover-stroke";
import { curvesOfData, outlinedStroke, type Pen } from "../../support/artwork/line-icons";
import { type Curve, curvesOf, distanceBetween, gap, jointsOf, leaving, backward } from "../../support/measure";
import { randomOf } from "../../support/random";
import { FIGURES } from "./figures";

/** Figures of each kind for each pen. */
const SEEDS = 2;
const CAPS = { butt: "NONE", round: "ROUND", square: "SQUARE" } as const;
const JOINS = { miter: "MITER", round: "ROUND", bevel: "BEVEL" } as const;
const PENS = Object.keys(CAPS).flatMap((cap) => Object.keys(JOINS).map((join) => ({ weight: 2, cap, join }) as Pen));

/** The curves with each free end carried on by half the weight: a square cap paints what a flat one does there. */
function withSquareCaps(data: string): Curve[] {
  return data.split(/(?=M)/).flatMap((subpath) => {
    const curves = curvesOfData(subpath);
    const ends = subpath.endsWith("Z") ? [] : [curves[0], backward(curves[curves.length - 1])];
    const isFree = ([start]: Curve) => data.split("M").length === 2 || gap(start, [0, 0]) > 0;
    const caps = ends.filter(isFree).map((curve) => {
      const way = leaving(curve)!;
      return [curve[0], curve[0].map((value, axis) => value - way[axis] / gap(way, [0, 0]))];
    });
    return [...curves, ...caps];
  });
}

function freeEnds({ vertices, segments }: VectorNetwork) {
  const ends = segments.flatMap(({ start, end }) => [start, end]);
  return vertices.filter((_, i) => ends.indexOf(i) === ends.lastIndexOf(i));
}

describe.each(Object.entries(FIGURES))("%s", (kind, draw) => {
  test.each(PENS)("come back with $cap caps and $join joins", (pen) => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const data = draw(randomOf(PENS.length * seed + PENS.indexOf(pen)));
      const stroke = recoverStroke(outlinedStroke(data, pen));
      expect(stroke?.weight, data).toBe(2);
      const { network, report } = stroke!;
      // A square cap on a line paints what a flat cap does further on, and only one on an arc gives itself away.
      const subpaths = data.split(/(?=M)/).filter((subpath) => !subpath.endsWith("Z"));
      const showsSquare = subpaths.some((subpath) => /^M[^LA]*A|A[^LA]*$/.test(subpath));
      const isFlat = pen.cap === "square" && !showsSquare;
      const drawn = isFlat ? withSquareCaps(data) : curvesOfData(data);
      expect(distanceBetween(drawn, curvesOf(network), 1, 0.25), data).toBeLessThan(0.1);
      expect(report.deviation, data).toBeLessThan(0.1);
      expect(network.regions, data).toEqual([]);
      const shown = freeEnds(network).filter(({ x, y }) => kind === "lines and arcs" || gap([x, y], [0, 0]) > 1);
      for (const { strokeCap } of shown) expect(strokeCap, data).toBe(isFlat ? "NONE" : CAPS[pen.cap]);
      // At a lesser turn the three joins differ by too little to tell.
      const corners = kind === "forks" ? [] : jointsOf(network).filter(({ turn }) => turn > 50);
      for (const { vertex } of corners) expect(vertex.strokeJoin, data).toBe(JOINS[pen.join]);
    }
  });
});
