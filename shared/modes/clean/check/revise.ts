/** Revises a chain where its drawing broke a promise, for the next round of construction. */
import type { Vector } from "../../../geometry/point";
import { intervalOf, type Track } from "../../../path/track";
import type { Steps } from "../../../steps";
import { giveUp, type PrimitiveChain } from "../primitives";
import { withFreeJoined } from "../read/significance";

/** Where the proof failed, a line or an arc is given up, and its corners go back onto the path. */
export function* loosenedAt(chain: PrimitiveChain, arcLengths: readonly number[], track: Track): Steps<PrimitiveChain> {
  const { primitives } = chain;
  const after = (position: number): number =>
    (position - primitives[0].start.sample.position + track.count) % track.count;
  const bounds = new Float64Array([...primitives.map(({ start }) => after(start.sample.position)), track.count]);
  for (const arcLength of arcLengths) {
    const primitive = primitives[intervalOf(bounds, after(track.positionAt(arcLength)))];
    giveUp(primitive);
    for (const joint of [primitive.start, primitive.end]) if (joint.isCorner) joint.pin = joint.sample;
  }
  return yield* withFreeJoined(chain);
}

/** A corner that came out too slight to be seen as one is made smooth. */
export function* smoothedAt(chain: PrimitiveChain, kinks: readonly Vector[]): Steps<PrimitiveChain> {
  const { primitives } = chain;
  const key = ({ x, y }: Vector): string => `${x} ${y}`;
  const places = new Set(kinks.map(key));
  primitives.forEach((primitive, i) => {
    const next = primitives[(i + 1) % primitives.length];
    for (const joint of [primitive.start, primitive.end]) if (places.has(key(joint.place))) joint.isCorner = false;
    if (!places.has(key(primitive.end.place)) || primitive.end !== next.start) return;
    if (!primitive.end.sample.anchor) primitive.end.pin = undefined;
    if (primitive.kind !== "line" || next.kind !== "line") return;
    giveUp(primitive.fit.length < next.fit.length ? primitive : next);
  });
  return yield* withFreeJoined(chain);
}
