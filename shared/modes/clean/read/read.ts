/**
 * From samples to a chain of primitives: segmentation, then corners, then either one circle or the significant lines
 * and arcs. Their exact supports are left to construction.
 */
import type { Steps } from "../../../steps";
import { fitSupport } from "../construct/fit-supports";
import { isUntouched } from "../draw/draw";
import { type Input, isExact } from "../input";
import { NEGLIGIBLE, NOISE_BOUND, OUT_OF_ROUND, PLAIN_CORNER } from "../parameters";
import { joined, type Primitive, type PrimitiveChain } from "../primitives";
import { kinkAt, markCorners, sharpenTips } from "./joints";
import type { Sample } from "./samples";
import { segment } from "./segmentation";
import { keepSignificant } from "./significance";

export function* readChain(samples: readonly Sample[], input: Input): Steps<PrimitiveChain> {
  const { track, noise } = input;
  const { chain, untouched } = withAnchors(yield* segment(samples, track.closed, noise), input);
  const sharpened = yield* sharpenTips(chain, input);
  yield* markCorners(sharpened, input);
  return asCircle(sharpened, input) ?? (yield* keepSignificant(sharpened, input, untouched));
}

function asCircle({ primitives, closed }: PrimitiveChain, input: Input): PrimitiveChain | undefined {
  const { noise } = input;
  const isPlain = ({ end }: Primitive): boolean =>
    end.isCorner && (!isExact(input) || kinkAt(input, end.sample) > PLAIN_CORNER);
  if (!closed || primitives.some((primitive) => primitive.end.pin || isPlain(primitive))) return undefined;
  const whole = joined("arc", primitives);
  whole.start = whole.end = { ...whole.start, isCorner: false };
  const circle = fitSupport("arc", whole.samples, whole.fit);
  const allowed = NOISE_BOUND * Math.min(NEGLIGIBLE, OUT_OF_ROUND / Math.abs(circle.curvature) + noise);
  return whole.samples.every((sample) => Math.abs(circle.offset(sample)) < allowed)
    ? { primitives: [whole], closed }
    : undefined;
}

/** A single segment between two anchors stays as it is, and so its neighbours keep their directions. */
function withAnchors(
  { primitives, closed }: PrimitiveChain,
  input: Input,
): { chain: PrimitiveChain; untouched: Set<Primitive> } {
  const { track } = input;
  const kept: Primitive[] = [];
  const untouched = new Set<Primitive>();
  let from = 0;
  for (const primitive of primitives) {
    if (primitive.start.sample.anchor) from = kept.length;
    kept.push(primitive);
    const isSingle = isUntouched({ start: kept[from].start, end: primitive.end }, input);
    if (isSingle) {
      kept.push(joined("free", kept.splice(from)));
      untouched.add(kept[from]);
    }
    for (const joint of [kept[kept.length - 1].start, primitive.end]) {
      const { vertex, anchor } = joint.sample;
      if (!isSingle && anchor !== "direction") continue;
      if (track.closed || vertex > 0) joint.arriving = track.endAngles[track.pieceBefore(vertex)];
      if (vertex < track.count) joint.leaving = track.startAngles[vertex];
    }
  }
  return { chain: { primitives: kept, closed }, untouched };
}
