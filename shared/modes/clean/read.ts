/** Reads a path as a designer would: its corners, lines, arcs and free curves. */
import type { Steps } from "../../steps";
import type { Path } from "../../survey/path";
import { isUntouched } from "./draw";
import { type Chain, type Element, joined } from "./elements";
import { markCorners, sharpenTips } from "./joints";
import { keepMeant } from "./meant";
import { samplesOf } from "./samples";
import { segment } from "./segmentation";
import type { Source } from "./source";

export function* readChain(path: Path, source: Source): Steps<Chain> {
  const { track, noise, cornerAngle } = source;
  const samples = yield* samplesOf(path, track, noise, cornerAngle);
  const { chain, untouched } = withAnchors(yield* segment(samples, track.closed, noise), source);
  const sharpened = yield* sharpenTips(chain, source);
  yield* markCorners(sharpened, source);
  return yield* keepMeant(sharpened, source, untouched);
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
