/** Boolean operations on the fills of layers, by Clipper2 on fine polygons with whole coordinates. */
// The package's index would bring all of it into the bundle.
import { ClipType, FillRule, type Paths64 } from "clipper2-ts/dist/Core.js";
import { Clipper64 } from "clipper2-ts/dist/Engine.js";
import { ClipperOffset, EndType, JoinType } from "clipper2-ts/dist/Offset.js";
import { type Bounds, longerSide } from "../../geometry/cubic";
import type { LocalFrame } from "../../geometry/frame";
import { inFrame } from "../../geometry/frame";
import type { FlatLayer } from "../flat-layers";
import { polygonOfRing, type CubicRing, type RingPoint } from "../rings";

/** Polygons that neither cross nor overlap, with holes running the other way round. */
export type Area = Paths64;

/** The picture is this many units wide, and its polygons lie within so many units of its curves. */
const PICTURE_UNITS = 2 ** 22;
export const CHORD_UNITS = 64;

export function frameForBooleans(bounds: Bounds): LocalFrame {
  return { x: bounds.minX, y: bounds.minY, unit: longerSide(bounds) / PICTURE_UNITS || 1 };
}

export function wholePolygon(ring: CubicRing, frame: LocalFrame): RingPoint[] {
  return polygonOfRing(ring, CHORD_UNITS * frame.unit).map((point) => {
    const { x, y } = inFrame(point, frame);
    return { x: Math.round(x), y: Math.round(y), position: point.position };
  });
}

function clipped(type: ClipType, subjects: readonly Area[], clips: readonly Area[], rule = FillRule.NonZero): Area {
  const clipper = new Clipper64();
  const result: Area = [];
  for (const area of subjects) clipper.addSubject(area);
  for (const area of clips) clipper.addClip(area);
  clipper.execute(type, rule, result);
  return result;
}

export function areaOfLayer({ fills }: FlatLayer, frame: LocalFrame): Area {
  const areas = fills.map(({ rings, isEvenOdd }) => {
    const polygons = rings.map((ring) => wholePolygon(ring, frame));
    return clipped(ClipType.Union, [polygons], [], isEvenOdd ? FillRule.EvenOdd : FillRule.NonZero);
  });
  return areas.length === 1 ? areas[0] : unionOfAreas(areas);
}

export function unionOfAreas(areas: readonly Area[]): Area {
  return clipped(ClipType.Union, areas, []);
}

export function commonArea(a: Area, b: Area): Area {
  return clipped(ClipType.Intersection, [a], [b]);
}

export function isCoveredBy(area: Area, covers: readonly Area[]): boolean {
  return clipped(ClipType.Difference, [area], covers).length === 0;
}

/** Grown, or for a negative sign shrunk, by more than two polygons of the same curve can differ. */
export function nudged(area: Area, sign: number): Area {
  const offset = new ClipperOffset();
  const result: Area = [];
  offset.addPaths(area, JoinType.Miter, EndType.Polygon);
  offset.execute(2 * sign * CHORD_UNITS, result);
  return result;
}
