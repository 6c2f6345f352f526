/**
 * Turns a constructed chain into curves. Lines and arcs follow from their supports. Free curves are fitted between
 * them, and take their end points and tangents from them. Nothing is proved here.
 */
import type { Cubic } from "../../../geometry/cubic";
import { lineBetween } from "../../../geometry/hull";
import { angleFrom, distanceBetween, type Vector } from "../../../geometry/point";
import { RIGHT_ANGLE, rotated } from "../../../path/path";
import type { Steps } from "../../../steps";
import { type Input, isExact } from "../input";
import { BLUR_LENGTH, CHORD_WEIGHT, MOST_PER_CUBIC, NEGLIGIBLE, SPACING } from "../parameters";
import { type Joint, neighbour, type Primitive, type PrimitiveChain } from "../primitives";
import { supportNear } from "../read/joints";
import { type Sample, sampleOn } from "../read/samples";
import type { Support } from "../support";
import type { DrawnCurve } from "./drawn-curves";
import { extremeAt, type SampledExtreme } from "./extremes";
import { type End, freeCurves, type FreeOptions } from "./free-curves";

export function* draw(chain: PrimitiveChain, input: Input, options: FreeOptions): Steps<DrawnCurve[]> {
  const { primitives } = chain;
  const [first] = primitives;
  const isUnbroken = chain.closed && primitives.length === 1 && !first.start.isCorner && !first.start.pin;
  if (isUnbroken) return yield* drawLoop(first, input, options);
  const fitted = new Map<Primitive, Cubic[]>();
  for (let i = 0; i < primitives.length; i++) {
    const primitive = primitives[i];
    if (primitive.kind !== "free" || isUntouched(primitive, input)) continue;
    const start = endAt(primitive.start, neighbour(chain, i, -1), primitive, true, input);
    const end = endAt(primitive.end, neighbour(chain, i, 1), primitive, false, input);
    const cubics = yield* freeCurves(yield* filledIn(samplesBetween(start, end, chain, i), input), start, end, options);
    const last = cubics[cubics.length - 1];
    primitive.start.place = { x: cubics[0][0], y: cubics[0][1] };
    primitive.end.place = { x: last[6], y: last[7] };
    fitted.set(primitive, cubics);
  }
  const curves: DrawnCurve[] = [];
  for (const primitive of primitives) {
    if ((curves.length & 63) === 63) yield;
    const { start, support } = primitive;
    const vertex = start.sample.anchor ? start.sample.vertex : undefined;
    const cubics = fitted.get(primitive);
    if (cubics) cubics.forEach((cubic, i) => curves.push({ cubic, vertex: i === 0 ? vertex : undefined }));
    else if (support) curves.push(curveOnSupport(primitive, support, vertex));
    else curves.push({ cubic: input.track.cubics[start.sample.vertex], vertex, isOriginal: true });
  }
  return curves;
}

/** The samples between a free curve's ends, which construction may have moved into or out of a neighbour. */
function samplesBetween(start: End, end: End, chain: PrimitiveChain, index: number): Sample[] {
  const primitive = chain.primitives[index];
  const samples = primitive.samples.slice();
  const ahead = ({ x, y }: Vector, at: End): number =>
    (x - at.x) * Math.cos(at.angle ?? 0) + (y - at.y) * Math.sin(at.angle ?? 0);
  const [before, after] = [neighbour(chain, index, -1), neighbour(chain, index, 1)];
  if (before?.support && !primitive.start.isCorner) {
    while (samples.length > 2 && ahead(samples[0], start) < -NEGLIGIBLE) samples.shift();
    for (let i = before.samples.length - 2; i > 0 && ahead(before.samples[i], start) > NEGLIGIBLE; i--)
      samples.unshift(before.samples[i]);
  }
  if (after?.support && !primitive.end.isCorner) {
    while (samples.length > 2 && ahead(samples[samples.length - 1], end) > NEGLIGIBLE) samples.pop();
    for (let i = 1; i < after.samples.length - 1 && ahead(after.samples[i], end) < -NEGLIGIBLE; i++)
      samples.push(after.samples[i]);
  }
  return samples;
}

/** Whether a primitive is one segment between two anchors, which has no point to spare. */
export function isUntouched({ start, end }: Pick<Primitive, "start" | "end">, { track }: Input): boolean {
  const [from, to] = [start.sample, end.sample];
  return (
    !!from.anchor && !!to.anchor && (from.vertex + 1 - to.vertex) % track.count === 0 && from.vertex + 1 >= to.vertex
  );
}

function curveOnSupport({ start, end, fit }: Primitive, support: Support, vertex: number | undefined): DrawnCurve {
  const cubic = lineBetween(start.place, end.place);
  if (support.curvature === 0) return { cubic, vertex };
  const turn = support.curvature * support.lengthBetween(start.place, end.place, fit.length);
  return { cubic, vertex, arc: { centre: support.centre, turn } };
}

function endAt(joint: Joint, other: Primitive | undefined, own: Primitive, isStart: boolean, input: Input): End {
  const { place, axis, pin } = joint;
  const given = isStart ? joint.leaving : joint.arriving;
  if (given !== undefined || joint.isCorner) return { x: place.x, y: place.y, angle: given };
  const ownAngle = (): number => supportNear(own, joint, isStart).angleAt(place);
  if (axis) {
    const across = axis.angle + RIGHT_ANGLE;
    return {
      x: place.x,
      y: place.y,
      angle: Math.cos(across - ownAngle()) > 0 ? across : across + Math.PI,
      shifts: true,
    };
  }
  if (!other) return { x: place.x, y: place.y, angle: undefined };
  if (other.support) {
    // Noise hides where a curve leaves its line, so the fit decides that, unless it could swallow the line.
    const slides = other.kind === "line" && !pin && !isExact(input) && other.fit.length > BLUR_LENGTH * input.noise;
    return { x: place.x, y: place.y, angle: other.support.angleAt(place), slides };
  }
  const [before, after] = isStart ? [other, own] : [own, other];
  const [a, b] = [before.samples[before.samples.length - 2], after.samples[1]];
  joint.arriving = joint.leaving = angleThrough(a, joint.sample, b);
  return { x: place.x, y: place.y, angle: joint.leaving };
}

/** The direction, at the middle one, of the circle through three points. */
function angleThrough(a: Sample, middle: Sample, b: Sample): number {
  return angleFrom(a, middle) + angleFrom(middle, b) - angleFrom(a, b);
}

/** A closed contour with no joint at all starts on its top. */
function* drawLoop({ samples, support }: Primitive, input: Input, options: FreeOptions): Steps<DrawnCurve[]> {
  if (support) {
    const top = support.pointHeading(support.curvature > 0 ? 0 : Math.PI);
    return [
      {
        cubic: lineBetween(top, top),
        arc: { centre: support.centre, turn: 2 * Math.PI * Math.sign(support.curvature) },
      },
    ];
  }
  const top = topOf(samples);
  const round = yield* filledIn(rotated(samples.slice(0, -1), top.index), input);
  return (yield* freeCurves(round, top, top, options)).map((cubic) => ({ cubic }));
}

/** The highest point of a loop of samples, whose last is its first. */
export function topOf(samples: readonly Sample[]): SampledExtreme {
  const ring = samples.slice(0, -1);
  const index = ring.reduce((best, { y }, i) => (y < ring[best].y ? i : best), 0);
  const half = ring.length >> 1;
  if (ring.length < 3) return { x: ring[index].x, y: ring[index].y, angle: 0, index };
  const first = (index + ring.length - half) % ring.length;
  const top = extremeAt(rotated(ring, first), half, "y", -1);
  return { ...top, index: (first + top.index) % ring.length };
}

/** Adds samples in wide gaps, where a curve could otherwise stray unseen. */
function* filledIn(samples: readonly Sample[], { track }: Input): Steps<Sample[]> {
  const filled = [samples[0]];
  for (let i = 1; i < samples.length; i++) {
    if ((i & 63) === 63) yield;
    const [a, b] = [samples[i - 1], samples[i]];
    const span = b.position - a.position + (b.position < a.position ? track.count : 0);
    const parts = Math.min(MOST_PER_CUBIC, Math.ceil(distanceBetween(a, b) / SPACING));
    for (let part = 1; part < parts && span < track.count / 2 + 1; part++) {
      const position = (a.position + (span * part) / parts) % track.count;
      filled.push(sampleOn(track, position, CHORD_WEIGHT));
    }
    filled.push(b);
  }
  return filled;
}
