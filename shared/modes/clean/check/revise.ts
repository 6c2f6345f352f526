/** Revises a chain where its drawing broke a promise, for the next round of construction. */
import { distanceBetween, type Vector } from "../../../geometry/point";
import { intervalOf, type Track } from "../../../path/track";
import type { Steps } from "../../../steps";
import { NEGLIGIBLE } from "../parameters";
import { giveUp, neighbour, type Primitive, type PrimitiveChain } from "../primitives";
import { withFreeJoined } from "../read/significance";
import { Support } from "../support";

function primitivesAt({ primitives }: PrimitiveChain, arcLengths: readonly number[], track: Track): Primitive[] {
  const after = (position: number): number =>
    (position - primitives[0].start.sample.position + track.count) % track.count;
  const bounds = new Float64Array([...primitives.map(({ start }) => after(start.sample.position)), track.count]);
  return arcLengths.map((arcLength) => primitives[intervalOf(bounds, after(track.positionAt(arcLength)))]);
}

/** Where the proof failed, a line or an arc is given up, and its corners go back onto the path. */
export function* loosenedAt(chain: PrimitiveChain, arcLengths: readonly number[], track: Track): Steps<PrimitiveChain> {
  for (const primitive of primitivesAt(chain, arcLengths, track)) {
    giveUp(primitive);
    for (const joint of [primitive.start, primitive.end]) if (joint.isCorner) joint.pin = joint.sample;
  }
  return yield* withFreeJoined(chain);
}

/**
 * A free curve wiggles to meet a line or an arc that construction has moved off the path. So the shorter of those
 * beside it is given up.
 */
export function* easedAt(chain: PrimitiveChain, arcLengths: readonly number[], track: Track): Steps<PrimitiveChain> {
  const wiggling = new Set(primitivesAt(chain, arcLengths, track).filter(({ kind }) => kind === "free"));
  const firmer: Primitive[] = [];
  for (const [i, { start, end }] of chain.primitives.entries()) {
    if (!wiggling.has(chain.primitives[i])) continue;
    const beside = [start, end].map((joint, side) => (joint.isCorner ? undefined : neighbour(chain, i, 2 * side - 1)));
    const firm = beside.filter((other): other is Primitive => !!other && other.kind !== "free");
    firmer.push(...firm.sort((a, b) => a.fit.length - b.fit.length).slice(0, 1));
  }
  firmer.forEach(giveUp);
  return yield* loosenedAt(chain, arcLengths, track);
}

/** A sector's corner may be in reach of the path, and its image not. It then goes back. False if there is none. */
export function retractCornersAt(sector: PrimitiveChain, arcLength: number, track: Track): boolean {
  const [{ start, end }] = primitivesAt(sector, [arcLength], track);
  let hasMoved = false;
  for (const joint of [start, end]) {
    const { axis, sample } = joint;
    const home = axis ? Support.line(axis, axis.angle).nearest(sample) : sample;
    // The two ends of a period are each other's images, and cannot move alone.
    const isEnd = joint === sector.primitives[0].start || joint === sector.primitives[sector.primitives.length - 1].end;
    if (!joint.isCorner || (isEnd && !axis) || distanceBetween(joint.place, home) < NEGLIGIBLE) continue;
    joint.pin = home;
    hasMoved = true;
  }
  return hasMoved;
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
