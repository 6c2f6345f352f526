/** The solid parts of an icon: the faces between its centre lines that are ink all over. They become filled regions. */
import {
  booleanOpWithPolyTree,
  ClipType,
  EndType,
  FillRule,
  inflatePaths,
  JoinType,
  type PolyPath64,
  PolyTree64,
} from "clipper2-ts";
import { distanceBetween, type Vector } from "../../geometry/point";
import type { Ink } from "../outline/ink";
import { POLYGON_STEP, SIDE_SPACING } from "../parameters";
import { insideTest, type Ring, ringsInSteps, scaledRings } from "../polygons";
import { type Spine, spinePoint, tellingPoints } from "./spine";

/**
 * Lines are given this half-width to cut the plane into faces. It closes the gaps that noise leaves where they
 * meet.
 */
const CUT_WIDTH = 0.03;
/** In half-widths: the longest miter by which a face gets its sharp corners back. */
const FACE_MITER = 16;

/**
 * Whether a face has no edge of the ink inside it. No ring of the ink crosses a centre line, so a point of each
 * tells.
 */
export function isAllInk(isInFace: (point: Vector) => boolean, ink: Ink): boolean {
  return !ink.rings.some((ring) => isInFace(ring[0]));
}

/** The loops of each solid face that holds one of the `bare` points, which no stroke covers. */
export function solidFaces(spines: readonly Spine[], bare: readonly Vector[], ink: Ink): Spine[][] {
  const cut = CUT_WIDTH / POLYGON_STEP;
  const lines = spines.map((spine) => tellingPoints(spine, ink.grain.flatness / 2));
  const walls = inflatePaths(ringsInSteps(lines, POLYGON_STEP), cut, JoinType.Miter, EndType.Square, FACE_MITER);
  const faces: Vector[][] = [];
  const visit = (node: PolyPath64): void => {
    const children = childrenOf(node);
    children.forEach(visit);
    if (!node.isHole) return;
    const rings = [node, ...children].map(({ polygon }) => (polygon ?? []).slice().reverse());
    const isInFace = insideTest(scaledRings(rings, POLYGON_STEP));
    if (isAllInk(isInFace, ink) && bare.some(isInFace)) faces.push(...rings);
  };
  visit(nestingOf(walls));
  // A step more than the cut makes one region of the faces on both sides of a line.
  const solids = nestingOf(inflatePaths(faces, cut + 4, JoinType.Miter, EndType.Polygon, FACE_MITER));
  const regions: Spine[][] = [];
  const collect = (outer: PolyPath64): void => {
    const holes = childrenOf(outer);
    const rings = [outer, ...holes].map(({ polygon }) => polygon ?? []);
    regions.push(scaledRings(rings, POLYGON_STEP).map(spineAround));
    for (const hole of holes) childrenOf(hole).forEach(collect);
  };
  childrenOf(solids).forEach(collect);
  return regions;
}

function nestingOf(rings: Vector[][]): PolyTree64 {
  const tree = new PolyTree64();
  booleanOpWithPolyTree(ClipType.Union, rings, null, tree, FillRule.NonZero);
  return tree;
}

function childrenOf(node: PolyPath64): PolyPath64[] {
  return Array.from({ length: node.count }, (_, i) => node.child(i));
}

function spineAround(ring: Ring): Spine {
  const points: Vector[] = [];
  for (const point of ring) {
    if (points.length === 0 || distanceBetween(points[points.length - 1], point) > SIDE_SPACING / 8) points.push(point);
  }
  return { points: points.map((point) => spinePoint(point, 0, 0)), closed: true };
}
