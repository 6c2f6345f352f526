/**
 * A width profile that the user has flipped reads under the name of its preset, and a plugin cannot flip one. If a write
 * loses the flip, only the stroke's outline tells, and reversing the path puts the widths back where they were.
 */
import { cubicAt, norm } from "../../shared/geometry/cubic";
import type { Vector } from "../../shared/geometry/point";
import { transformPoint } from "../../shared/geometry/transform";
import { cubicFrom, reversedSegment } from "../../shared/graph/graph";
import { runToEnd } from "../../shared/steps";
import { networkOfPaths } from "../read/path-data";
import type { PathNode } from "../read/targets";
import { hasBrush, widthProfileOf } from "../read/traits";

/** The presets that are wider at one end. A custom profile lists its points as they lie. */
const ONE_WAY_PRESETS = ["WEDGE", "TAPER", "QUARTER_TAPER"];
/** Enough chords for a curve's share in a centroid. */
const CHORDS_PER_CURVE = 4;
/** A wedge that turns round on a line moves its centroid by a third of the length. This share of the size is suspect. */
const SUSPECT_SHIFT = 0.02;

/** The centroid of the area that the stroke paints, in the layer's frame. Null unless its profile can turn round. */
export function strokeCentroid(node: PathNode): Vector | null {
  // Reversing the path would turn a brush round.
  if (!ONE_WAY_PRESETS.includes(widthProfileOf(node)?.widthProfile ?? "") || hasBrush(node)) return null;
  const outline = runToEnd(networkOfPaths(node.strokeGeometry));
  let [area, momentX, momentY] = [0, 0, 0];
  for (const segment of outline.segments.keys()) {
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
  return area === 0 ? null : transformPoint(node.relativeTransform, { x: momentX / area, y: momentY / area });
}

/** How far the stroke's centroid lies from where it was, or 0 if that is too little for a profile to have turned. */
export function strokeShift(node: PathNode, before: Vector): number {
  const { x, y } = strokeCentroid(node) ?? before;
  const shift = norm(x - before.x, y - before.y);
  return shift > SUSPECT_SHIFT * Math.max(node.width, node.height) ? shift : 0;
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
