/**
 * A width profile that the user has flipped reads under the name of its preset, and a plugin cannot flip one. If a write
 * loses the flip, only the stroke's outline tells, and reversing the path puts the widths back where they were.
 */
import { cubicAt, norm } from "../../shared/geometry/cubic";
import type { Vector } from "../../shared/geometry/point";
import { transformPoint } from "../../shared/geometry/transform";
import { cubicFrom, reversedSegment } from "../../shared/graph/graph";
import { isTimeToYield, type Steps } from "../../shared/steps";
import { networkOfPaths } from "../read/path-data";
import type { PathNode } from "../read/targets";
import { hasBrush, widthProfileOf } from "../read/traits";

/** The presets that are wider at one end. A custom profile lists its points as they lie. */
const ONE_WAY_PRESETS = ["WEDGE", "TAPER", "QUARTER_TAPER"];
/** Enough chords for a curve's share in a centroid. */
const CHORDS_PER_CURVE = 4;
/** A wedge that turns round on a line moves its centroid by a third of the length. This share of the size is suspect. */
const SUSPECT_SHIFT = 0.02;

/** What a stroke paints, and where in its frame. */
export interface PaintedStroke {
  readonly paths: VectorPaths;
  readonly place: Transform;
}

/** Null unless its profile can turn round, and Figma tells its outline. */
export function paintedStrokeOf(node: PathNode): PaintedStroke | null {
  // Reversing the path would turn a brush round.
  if (!ONE_WAY_PRESETS.includes(widthProfileOf(node)?.widthProfile ?? "") || hasBrush(node)) return null;
  try {
    return { paths: [...node.strokeGeometry], place: node.relativeTransform };
  } catch {
    return null;
  }
}

/** Null for a stroke of no area. */
function* centroidOf({ paths, place }: PaintedStroke): Steps<Vector | null> {
  const outline = yield* networkOfPaths(paths);
  let [area, momentX, momentY] = [0, 0, 0];
  for (const segment of outline.segments.keys()) {
    if (isTimeToYield(segment)) yield;
    const c = cubicFrom(outline, 2 * segment);
    const at = (chord: number, axis: number): number =>
      cubicAt(c[axis], c[2 + axis], c[4 + axis], c[6 + axis], chord / CHORDS_PER_CURVE);
    for (let chord = 0; chord < CHORDS_PER_CURVE; chord++) {
      const [x0, y0, x1, y1] = [at(chord, 0), at(chord, 1), at(chord + 1, 0), at(chord + 1, 1)];
      const triangle = x0 * y1 - x1 * y0;
      area += triangle;
      momentX += (triangle * (x0 + x1)) / 3;
      momentY += (triangle * (y0 + y1)) / 3;
    }
  }
  return area === 0 ? null : transformPoint(place, { x: momentX / area, y: momentY / area });
}

/** How far the stroke's centroid lies from where it was, or 0 if that is too little for a profile to have turned. */
export function* strokeShift(node: PathNode, before: PaintedStroke): Steps<number> {
  const [now, size] = [paintedStrokeOf(node), Math.max(node.width, node.height)];
  const [from, to] = [yield* centroidOf(before), now && (yield* centroidOf(now))];
  const shift = from && to ? norm(to.x - from.x, to.y - from.y) : 0;
  return shift > SUSPECT_SHIFT * size ? shift : 0;
}

/** Every loop runs the other way too, so the same areas are filled. */
export function reversedNetwork({ vertices, segments, regions = [] }: VectorNetwork): VectorNetwork {
  const reversed = (loop: readonly number[]): number[] => loop.map((index) => segments.length - 1 - index).reverse();
  return {
    vertices,
    segments: segments.map(reversedSegment).reverse(),
    regions: regions.map((region) => ({ ...region, loops: region.loops.map(reversed) })),
  };
}
