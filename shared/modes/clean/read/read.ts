/** Reads a path as a designer would: its corners, lines, arcs and free curves. */
import type { Steps } from "../../../steps";
import { carrierOf } from "../construct/fit-carriers";
import { isUntouched } from "../draw/draw";
import { type Chain, type Element, joined } from "../elements";
import { isExact, type Source } from "../source";
import { kinkAt, markCorners, sharpenTips } from "./joints";
import { keepMeant } from "./meant";
import type { Sample } from "./samples";
import { segment } from "./segmentation";
import { PLAIN_CORNER } from "./vertices";

export function* readChain(samples: readonly Sample[], source: Source): Steps<Chain> {
  const { track, noise } = source;
  const { chain, untouched } = withAnchors(yield* segment(samples, track.closed, noise), source);
  const sharpened = yield* sharpenTips(chain, source);
  yield* markCorners(sharpened, source);
  return asCircle(sharpened, source) ?? (yield* keepMeant(sharpened, source, untouched));
}

/** The usual cubics of a circle are out of round by up to this share of the radius, and by no more than this in all. */
const OUT_OF_ROUND = 0.008;
const MOST_OUT_OF_ROUND = 0.5;
const OFF_IN_NOISE = 3;

function asCircle({ elements, closed }: Chain, source: Source): Chain | undefined {
  const { noise } = source;
  const isPlain = ({ end }: Element): boolean =>
    end.isCorner && (!isExact(source) || kinkAt(source, end.sample) > PLAIN_CORNER);
  if (!closed || elements.some((element) => element.end.pin || isPlain(element))) return undefined;
  const whole = joined("arc", elements);
  whole.start = whole.end = { ...whole.start, isCorner: false };
  const circle = carrierOf("arc", whole.samples, whole.trend);
  const allowed = Math.min(MOST_OUT_OF_ROUND, OUT_OF_ROUND / Math.abs(circle.curvature) + OFF_IN_NOISE * noise);
  return whole.samples.every((sample) => Math.abs(circle.offset(sample)) < allowed)
    ? { elements: [whole], closed }
    : undefined;
}

/** A single segment between two anchors stays as it is, and so its neighbours keep their directions. */
function withAnchors({ elements, closed }: Chain, source: Source): { chain: Chain; untouched: Set<Element> } {
  const { track } = source;
  const kept: Element[] = [];
  const untouched = new Set<Element>();
  let from = 0;
  for (const element of elements) {
    if (element.start.sample.anchor) from = kept.length;
    kept.push(element);
    const isSingle = isUntouched({ start: kept[from].start, end: element.end }, source);
    if (isSingle) {
      kept.push(joined("free", kept.splice(from)));
      untouched.add(kept[from]);
    }
    for (const joint of [kept[kept.length - 1].start, element.end]) {
      const { vertex, anchor } = joint.sample;
      if (!isSingle && anchor !== "direction") continue;
      if (track.closed || vertex > 0) joint.arriving = track.endAngles[track.pieceBefore(vertex)];
      if (vertex < track.count) joint.leaving = track.startAngles[vertex];
    }
  }
  return { chain: { elements: kept, closed }, untouched };
}
