/**
 * The shape that a network paints, as polygons without overlaps. It is cut into blots, the groups of loops whose boxes
 * touch, and most later work is done blot by blot. That keeps the time of a sheet of icons in step with its size.
 */
import { area } from "clipper2-ts";
import { BoxIndex } from "../../geometry/box-index";
import { type Bounds, type Cubic, cubicBounds, longerSide, roughLength } from "../../geometry/cubic";
import { cubicInFrame, type LocalFrame } from "../../geometry/frame";
import { startOf } from "../../geometry/hull";
import type { Vector } from "../../geometry/point";
import { chainsOf } from "../../graph/chains";
import { cubicFrom, Graph } from "../../graph/graph";
import { walksOf } from "../../graph/loops";
import type { VectorNetwork } from "../../graph/types";
import { DisjointSets } from "../../numeric/disjoint-sets";
import { quantile } from "../../numeric/quantile";
import { isTimeToYield, type Steps } from "../../steps";
import { LONGEST_BLOT, LONGEST_OUTLINE, POLYGON_STEP } from "../parameters";
import {
  outlineLength,
  polygonErrorAt,
  type Ring,
  ringAlong,
  scaledRings,
  unitedRings,
  type WindingRule,
} from "../polygons";
import { isTooTangled } from "./tangle";

export interface PaintedShape {
  /** The rings of each blot, in the frame. */
  readonly blots: readonly (readonly Ring[])[];
  /** Its unit is about half the mean width of the ink. */
  readonly frame: LocalFrame;
  /** In the frame: the length of all rings, and how far they may lie from the curves. */
  readonly length: number;
  readonly error: number;
}

interface FilledLoop {
  readonly cubics: readonly Cubic[];
  readonly box: Bounds;
  readonly length: number;
  readonly region: number;
}

/** The first guess at a half-weight is this part of a typical loop, as in a line icon. */
const SIZE_PER_HALF_WEIGHT = 24;

/** Nothing if the network paints nothing, or is too long a hairline or too dense a tangle to follow. */
export function* paintedShapeOf(network: VectorNetwork, tolerance = Infinity): Steps<PaintedShape | undefined> {
  const loops = yield* filledLoopsOf(network);
  const sizes = loops.map(({ box, length }) => ({ value: longerSide(box), weight: length }));
  const groups = yield* touchingGroups(loops);
  const ruleOf = (region: number): WindingRule => network.regions?.[region]?.windingRule ?? "NONZERO";
  const drawnLength = loops.reduce((sum, { length }) => sum + length, 0);
  // The polygons must be fine beside the weight, which only they can tell. So thin lines take a second round.
  for (let unit = quantile(sizes, 0.5) / SIZE_PER_HALF_WEIGHT; drawnLength < LONGEST_OUTLINE * unit;) {
    const frame = { ...startOf(loops[0].cubics[0]), unit };
    const error = polygonErrorAt(tolerance / unit);
    const blots: Ring[][] = [];
    let [inked, length, longest] = [0, 0, 0];
    for (const group of groups) {
      const regions = new Map<number, { rings: Ring[]; windingRule: WindingRule }>();
      for (const { cubics, region } of group) {
        if (!regions.has(region)) regions.set(region, { rings: [], windingRule: ruleOf(region) });
        regions.get(region)?.rings.push(
          ringAlong(
            cubics.map((cubic) => cubicInFrame(cubic, frame)),
            error,
          ),
        );
        yield;
      }
      const painted = Array.from(regions.values());
      if (isTooTangled(painted)) return undefined;
      const rings = unitedRings(painted, POLYGON_STEP);
      if (rings.length > 0) blots.push(rings);
      for (const ring of rings) inked += area(ring as Vector[]);
      const own = outlineLength(rings);
      [length, longest] = [length + own, Math.max(longest, own)];
    }
    const half = inked / length;
    if (!(longest < LONGEST_BLOT * half)) return undefined;
    if (half >= 0.5) {
      return {
        blots: blots.map((rings) => scaledRings(rings, 1 / half)),
        frame: { ...frame, unit: unit * half },
        length: length / half,
        error: (error + POLYGON_STEP) / half,
      };
    }
    unit *= half;
  }
  return undefined;
}

/** The same shape in a frame whose unit is `unit`. */
export function shapeInUnit({ blots, frame, length, error }: PaintedShape, unit: number): PaintedShape {
  const factor = frame.unit / unit;
  return {
    blots: blots.map((rings) => scaledRings(rings, factor)),
    frame: { ...frame, unit },
    length: length * factor,
    error: error * factor,
  };
}

/** The loops of the regions. A network without regions is filled inside its closed paths, as in Figma. */
function* filledLoopsOf(network: VectorNetwork): Steps<FilledLoop[]> {
  const chains = network.regions?.length ? [] : yield* chainsOf(yield* Graph.of(network));
  const walks = yield* walksOf(network, chains);
  const loops: FilledLoop[] = [];
  for (const { entries, region } of walks) {
    const cubics: Cubic[] = [];
    const box = cubicBounds([]);
    let length = 0;
    for (const entry of entries) {
      const cubic = cubicFrom(network, entry);
      cubicBounds(cubic, box);
      length += roughLength(cubic);
      if (isTimeToYield(cubics.push(cubic))) yield;
    }
    if (length > 0) loops.push({ cubics, box, length, region });
  }
  return loops;
}

function* touchingGroups(loops: readonly FilledLoop[]): Steps<FilledLoop[][]> {
  const index = yield* BoxIndex.of(loops.length, (i) => loops[i].box);
  const sets = new DisjointSets(loops.length);
  for (let i = 0; i < loops.length; i++) {
    if (isTimeToYield(i)) yield;
    for (const other of index.all(loops[i].box)) sets.unite(i, other);
  }
  const groups = new Map<number, FilledLoop[]>();
  loops.forEach((loop, i) => groups.get(sets.find(i))?.push(loop) ?? groups.set(sets.find(i), [loop]));
  return Array.from(groups.values());
}
