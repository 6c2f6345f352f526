/**
 * Writes centre lines as a vector network. Lines that cross or meet share no vertex, so each keeps its caps and
 * joins.
 */
import { cubicInNetwork, type LocalFrame } from "../geometry/frame";
import { endOf, startOf } from "../geometry/hull";
import { segmentFrom } from "../graph/graph";
import type { VectorNetwork, VectorRegion, VectorSegment, VectorVertex } from "../graph/types";
import type { Steps } from "../steps";
import type { CentreLines } from "./lines/centre-lines";
import type { StrokeStyle, StyledLine } from "./picture/styles";

/** The solid parts become regions like `region`, with its paints. */
export function* networkOfLines<Paint>(
  blots: readonly CentreLines<StyledLine>[],
  style: StrokeStyle,
  frame: LocalFrame,
  region: VectorRegion<Paint> | undefined,
): Steps<VectorNetwork<Paint>> {
  const vertices: VectorVertex[] = [];
  const segments: VectorSegment[] = [];
  const regions: VectorRegion<Paint>[] = [];
  for (const { lines, solids } of blots) {
    const loops = lines.map(({ cubics, closed, caps, joins }) => {
      const first = vertices.length;
      const placed = cubics.map((cubic) => cubicInNetwork(cubic, frame));
      const loop = placed.map((cubic, i) => {
        vertices.push({ ...startOf(cubic), strokeCap: i === 0 && !closed ? caps[0] : style.cap, strokeJoin: joins[i] });
        return (
          segments.push(segmentFrom(cubic, first + i, closed && i === cubics.length - 1 ? first : first + i + 1)) - 1
        );
      });
      if (!closed) vertices.push({ ...endOf(placed[placed.length - 1]), strokeCap: caps[1], strokeJoin: style.join });
      return loop;
    });
    for (const rims of solids)
      regions.push({ ...region, windingRule: "EVENODD", loops: rims.map((rim) => loops[rim]) });
    yield;
  }
  return { vertices, segments, regions };
}
