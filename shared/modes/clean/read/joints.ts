/**
 * Tells corners from smooth joints, by testing the jump in direction against the standard errors of the two fits. In
 * noisy input it also restores the corners that a tracer rounded off.
 */
import { isLine, turnBetween } from "../../../geometry/cubic";
import { distanceBetween } from "../../../geometry/point";
import { footOn } from "../../../path/foot";
import { NEAR_ARM } from "../../../path/corners";
import { RIGHT_ANGLE, SMOOTH_TURN, VISIBLE_TURN } from "../../../path/path";
import type { Steps } from "../../../steps";
import { fitSupport } from "../construct/fit-supports";
import { type Input, isExact } from "../input";
import {
  BLUR_LENGTH,
  BLUR_RADIUS,
  FILLET_INSET,
  LONG_LINE,
  MOST_TURN,
  NEAR_SAMPLES,
  NOISE_BOUND,
  PLAIN_CORNER,
  SAME_DIRECTION,
  SAMPLE_LIMIT,
  SNAP,
} from "../parameters";
import {
  type Joint,
  jointAt,
  jointOf,
  neighbour,
  type Primitive,
  type PrimitiveChain,
  primitiveOf,
} from "../primitives";
import { Support } from "../support";
import type { PrimitiveKind } from "./profile";
import { isChord, type Sample, sampleOf } from "./samples";

/** The error of the direction at the end of a fit, in noise over its length, for one sample's weight. */
const END_ERROR: Record<PrimitiveKind, number> = { line: 3.5, arc: 14, free: 50 };

/** The turn between two primitives, as their fits have it. */
function jumpBetween(a: Primitive, b: Primitive): number {
  return Math.abs(turnBetween(a.fit.angle(a.kind, 1), b.fit.angle(b.kind, 0)));
}

export function kinkAt({ track }: Input, { vertex }: Sample): number {
  return vertex < 0 ? 0 : Math.abs(track.turnAt(vertex));
}

export function* markCorners(chain: PrimitiveChain, input: Input): Steps<void> {
  for (let i = 0; i < chain.primitives.length; i++) {
    if ((i & 31) === 31) yield;
    const [a, b] = [chain.primitives[i], neighbour(chain, i, 1)];
    if (b && !a.end.isCorner) a.end.isCorner = isCorner(a, b, input);
  }
}

function isCorner(a: Primitive, b: Primitive, input: Input): boolean {
  const { track, noise, cornerAngle } = input;
  const { sample } = a.end;
  const kink = kinkAt(input, sample);
  if (a.end.leaving !== undefined) return kink > SMOOTH_TURN;
  if (sample.anchor && kink > cornerAngle) return true;
  if (isExact(input)) {
    if (kink < VISIBLE_TURN) return false;
    const pieces = [track.pieceBefore(sample.vertex), sample.vertex];
    if (pieces.every((i) => !isLine(track.cubics[i]) || !isChord(track, i, cornerAngle))) {
      return kink > Math.max(SAME_DIRECTION, (4 * noise) / Math.min(...pieces.map((i) => track.lengthOf(i))));
    }
  }
  const errorOf = ({ kind, fit }: Primitive): number => END_ERROR[kind] / (fit.length * Math.sqrt(fit.weight));
  const jump = jumpBetween(a, b);
  if (jump < NOISE_BOUND * noise * Math.hypot(errorOf(a), errorOf(b)) + SAME_DIRECTION) return false;
  if (isExact(input)) return jump > Math.min(PLAIN_CORNER, cornerAngle) && kink > jump / 2;
  return jump > Math.max(PLAIN_CORNER, areLongLines(a, b, input) ? 0 : cornerAngle);
}

/** Any noisy curve can be read as short lines with slight corners between them. */
export function areLongLines(a: Primitive, b: Primitive, { noise }: Input): boolean {
  return [a, b].every(({ kind, fit }) => kind === "line" && fit.length > LONG_LINE * noise);
}

/** The line or circle that a primitive follows near one of its ends. */
export function supportNear(primitive: Primitive, joint: Joint, isStart = joint === primitive.start): Support {
  if (primitive.support) return primitive.support;
  if (primitive.kind !== "free") return fitSupport(primitive.kind, primitive.samples, primitive.fit);
  for (let count = Math.min(NEAR_SAMPLES, primitive.samples.length); ; count--) {
    const samples = isStart ? primitive.samples.slice(0, count) : primitive.samples.slice(-count);
    const support = fitSupport("arc", samples);
    if (count <= 3 || samples.every((sample) => Math.abs(support.offset(sample)) < SNAP)) return support;
  }
}

/** Takes out each short primitive that is only the blurred tip of a corner between its neighbours. */
export function* sharpenTips(chain: PrimitiveChain, input: Input): Steps<PrimitiveChain> {
  if (isExact(input)) return chain;
  const { primitives, closed } = chain;
  const kept: Primitive[] = [];
  for (let i = 0; i < primitives.length; i++) {
    if ((i & 7) === 7) yield;
    const tip = primitives[i];
    const before = kept[kept.length - 1] ?? neighbour(chain, 0, -1);
    const after = primitives[i + 1] ?? (closed ? kept[0] : undefined);
    const isSpare = before && after && kept.length + primitives.length - i > 2;
    const corner = isSpare ? cornerBehind(tip, before, after, input) : undefined;
    if (before && after && corner) before.end = after.start = corner;
    else kept.push((isSpare && filletFor(tip, before, after, input)) || tip);
  }
  return { primitives: kept, closed };
}

function cornerBehind(tip: Primitive, before: Primitive, after: Primitive, input: Input): Joint | undefined {
  const { track, noise } = input;
  const { length } = tip.fit;
  if (tip.start.pin || tip.end.pin) return undefined;
  if (length > NEAR_ARM && (tip.start.isCorner || tip.end.isCorner)) return undefined;
  if (length > Math.min(before.fit.length, after.fit.length)) return undefined;
  const turn = jumpBetween(before, after);
  if (turn < Math.max(2 * PLAIN_CORNER, input.cornerAngle)) return undefined;
  if (length * Math.sin(turn / 2) > BLUR_LENGTH * noise) return undefined;
  const sample = tip.samples[tip.samples.length >> 1];
  const [first, second] = [supportNear(before, before.end, false), supportNear(after, after.start, true)];
  const strays = (point: Sample): boolean =>
    Math.min(Math.abs(first.offset(point)), Math.abs(second.offset(point))) > SAMPLE_LIMIT;
  if (tip.samples.some(strays)) return undefined;
  const place = first.crossing(second, sample);
  const isNarrow = distanceBetween(tip.start.sample, tip.end.sample) < BLUR_RADIUS * noise;
  if (!place) return isNarrow && turn > RIGHT_ANGLE ? jointOf(sample, true, sample) : undefined;
  const arcLength = track.arcLengthAt(sample.position);
  const foot = footOn(track, place, arcLength - length, arcLength + length);
  const allowed = noise * BLUR_RADIUS * Math.max(1 / 2, 1 / Math.cos(turn / 2) - 1);
  if (foot.distance > allowed) return undefined;
  return jointOf(
    sampleOf(foot.x, foot.y, foot.position, sample.weight, -1, sample.anchor, sample.isCorner),
    true,
    place,
  );
}

/** The fillet that a short line between two longer neighbours stands for: noise leaves room for no such chamfer. */
function filletFor(tip: Primitive, before: Primitive, after: Primitive, { cornerAngle }: Input): Primitive | undefined {
  const { kind, fit, samples, start, end } = tip;
  const halfSide = Math.min(before.fit.length, after.fit.length) / 2;
  if (kind !== "line" || fit.length > Math.min(NEAR_ARM, halfSide) || start.pin || end.pin) return undefined;
  const [first, second] = [supportNear(before, start, false), supportNear(after, end, true)];
  const middle = samples[samples.length >> 1];
  const corner = first.crossing(second, middle);
  if (!corner) return undefined;
  const [angle, turn] = [first.angleAt(corner), turnBetween(first.angleAt(corner), second.angleAt(corner))];
  const half = Math.abs(turn) / 2;
  const trim = (FILLET_INSET * (distanceBetween(corner, start.sample) + distanceBetween(corner, end.sample))) / 2;
  if (2 * half < cornerAngle || 2 * half > MOST_TURN || trim > halfSide + fit.length / 2) return undefined;
  const curvature = (Math.sign(turn) * Math.tan(half)) / trim;
  const circle = new Support(corner.x - trim * Math.cos(angle), corner.y - trim * Math.sin(angle), angle, curvature);
  const onArc = [start.sample, middle, end.sample].map(({ position, weight }, i) => {
    const { x, y } = circle.pointHeading(angle + (turn * i) / 2);
    return sampleOf(x, y, position, weight, -1, undefined, false);
  });
  [before.end, after.start] = [jointAt(onArc[0]), jointAt(onArc[2])];
  return primitiveOf("arc", onArc, before.end, after.start);
}
