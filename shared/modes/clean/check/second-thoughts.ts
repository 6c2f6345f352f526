/** Changes a chain where its drawing broke a promise, so that the next drawing keeps it. */
import type { Vector } from "../../../geometry/point";
import { positionOf } from "../../../path/arc-length";
import { intervalOf, type Track } from "../../../path/track";
import type { Steps } from "../../../steps";
import { type Chain, giveUp } from "../elements";
import { withFreeJoined } from "../read/meant";

/** Where the proof failed, a line or an arc is given up, and its corners go back onto the path. */
export function* loosenedAt(chain: Chain, arcLengths: readonly number[], track: Track): Steps<Chain> {
  const { elements } = chain;
  const after = (position: number): number =>
    (position - elements[0].start.sample.position + track.count) % track.count;
  const bounds = [...elements.map(({ start }) => after(start.sample.position)), track.count];
  for (const arcLength of arcLengths) {
    const element = elements[intervalOf(bounds, after(positionOf(track, arcLength)))];
    giveUp(element);
    for (const joint of [element.start, element.end]) if (joint.isCorner) joint.pin = joint.sample;
  }
  return yield* withFreeJoined(chain);
}

/** A corner that came out too slight to be seen as one is made smooth. */
export function* smoothedAt(chain: Chain, kinks: readonly Vector[]): Steps<Chain> {
  const { elements } = chain;
  const key = ({ x, y }: Vector): string => `${x} ${y}`;
  const places = new Set(kinks.map(key));
  elements.forEach((element, i) => {
    const next = elements[(i + 1) % elements.length];
    for (const joint of [element.start, element.end]) if (places.has(key(joint.place))) joint.isCorner = false;
    if (!places.has(key(element.end.place)) || element.end !== next.start) return;
    if (!element.end.sample.anchor) element.end.pin = undefined;
    if (element.kind !== "line" || next.kind !== "line") return;
    giveUp(element.trend.length < next.trend.length ? element : next);
  });
  return yield* withFreeJoined(chain);
}
