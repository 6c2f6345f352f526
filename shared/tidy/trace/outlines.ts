/**
 * Draws a shape of the stack: along its borders where they are its own, and by the simplest way where others
 * cover it.
 */
import type { Cubic } from "../../geometry/cubic";
import { endOf, startOf } from "../../geometry/hull";
import { distanceBetween, type Vector } from "../../geometry/point";
import type { Steps } from "../../steps";
import { linesThrough, type CubicRing, welded } from "../rings";
import { borderCurves, type BorderSource } from "./border-curves";
import { inCells, onCanvas, PIXEL } from "./cell-map";
import { type ShapeCover, UNDERLAP } from "./cover";
import { cellBeyond, middleOfCrack } from "./cracks";
import { hiddenPath, type Mouth } from "./hidden-path";

/** In cracks. An edge's direction is taken over this length before it goes under cover. */
const HEADING_LENGTH = Math.round(8 * PIXEL);
/** In cells. It goes on in that direction for this long. */
const ONWARD_LENGTH = 2 * UNDERLAP;
/** In cells. A shorter curve is what cutting left of one, and its neighbours take its place. */
const SHORTEST_CURVE = 0.25;

/** Undefined for a hole that holds nothing but cover. */
export function* ringOfLoop(
  source: BorderSource,
  cover: ShapeCover,
  loop: readonly number[],
  isHole: boolean,
): Steps<CubicRing | undefined> {
  const { grid } = source;
  const isCovered = (crack: number): boolean => cover.hasCell(cellBeyond(grid, crack));
  const middles = (cracks: readonly number[]): Vector[] => cracks.map((crack) => middleOfCrack(grid, crack));
  const linesOf = (path: readonly Vector[]): Cubic[] => linesThrough(path.map((point) => onCanvas(grid, point)));

  const start = loop.findIndex((crack, i) => !isCovered(crack) && isCovered(loop[(i || loop.length) - 1]));
  if (start < 0) {
    if (!isCovered(loop[0])) return welded(grid.side * SHORTEST_CURVE, borderCurves(source, loop, true));
    const border = middles(loop);
    return isHole && cover.fills(border)
      ? undefined
      : welded(grid.side * SHORTEST_CURVE, linesOf(yield* hiddenPath(cover, border, [])));
  }

  // Stretches that are seen and stretches that are covered take turns.
  const stretches: number[][] = [];
  for (const crack of loop.slice(start).concat(loop.slice(0, start))) {
    if (isCovered(crack) === (stretches.length % 2 === 1) || stretches.length === 0) stretches.push([]);
    stretches[stretches.length - 1].push(crack);
  }
  const seen = stretches.map((cracks, i): readonly Cubic[] => (i % 2 === 0 ? borderCurves(source, cracks, false) : []));
  let curves: Cubic[] = [];
  for (let i = 0; i < stretches.length; i += 2) {
    const next = (i + 2) % stretches.length;
    const [arriving, border, leaving] = [stretches[i], stretches[i + 1], stretches[next]].map(middles);
    const [last, first] = [seen[i][seen[i].length - 1], seen[next][0]];
    const from = last ? inCells(grid, endOf(last)) : arriving[0];
    const to = first ? inCells(grid, startOf(first)) : leaving[0];
    const depth = Math.min(ONWARD_LENGTH, border.length / 3);
    const mouths = [mouthAt(from, arriving.reverse(), depth), mouthAt(to, leaving, depth)];
    curves = curves.concat(seen[i], linesOf(yield* hiddenPath(cover, border, mouths)));
  }
  return welded(grid.side * SHORTEST_CURVE, curves);
}

/** `edge` leads away from the mouth. */
function mouthAt({ x, y }: Vector, edge: readonly Vector[], depth: number): Mouth {
  const behind = edge[Math.min(HEADING_LENGTH, edge.length - 1)];
  const scale = depth / Math.max(1, distanceBetween(edge[0], behind));
  return { x, y, onward: { x: x + scale * (edge[0].x - behind.x), y: y + scale * (edge[0].y - behind.y) } };
}
