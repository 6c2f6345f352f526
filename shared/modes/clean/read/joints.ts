/** Tells which joints are corners, and sharpens those that a trace rounded off. */
import { isLine, turnBetween } from "../../../geometry/cubic";
import { distanceBetween } from "../../../geometry/point";
import { footOn, arcLengthOf } from "../../../path/arc-length";
import { NEAR } from "../../../path/corners";
import { DEGREE, SMOOTH_TURN } from "../../../path/path";
import type { Steps } from "../../../steps";
import { Carrier } from "../carrier";
import { carrierOf } from "../construct/fit-carriers";
import { type Chain, type Element, elementOf, type Joint, jointAt, jointOf, neighbour } from "../elements";
import { isExact, type Source } from "../source";
import type { Kind } from "./profile";
import { isChord, type Sample, sampleOf } from "./samples";

/** The error of the direction at the end of a fit, in noise over its length, for one sample's weight. */
const END_ERROR: Record<Kind, number> = { line: 3.5, arc: 14, free: 50 };
/** A corner that the input does not have is made only if nobody could take it for a flaw in a smooth joint. */
export const LEAST_NEW_CORNER = 12 * DEGREE;
const LEAST_KINK = 2 * DEGREE;
/** A trace rounds a corner off over this many times its noise, and passes it at this many. */
const BLUR_LENGTH = 60;
const BLUR_GAP = 6;
/** A sharper tip is cut off by more, as by a circle with a radius of this many times the noise. */
const BLUR_RADIUS = 12;

/** What is taken for a tip lies this near to one of the two sides. */
const MOST_CUT = 0.8;
/** A fillet that passes through a chamfer starts this many times as far from the corner. */
const FILLET_INSET = 1.3;
/** In a trace, a line of up to so many tolerances across a corner is a fillet, but at the blunt end of a narrow wedge. */
const LONGEST_CHAMFER = 4;
const NARROW_WEDGE = 120 * DEGREE;
/** In noise. */
const LONG_LINE = 200;

/** The turn between two elements, as their fits have it. */
export function jumpBetween(a: Element, b: Element): number {
  return Math.abs(turnBetween(a.trend.angle(a.kind, 1), b.trend.angle(b.kind, 0)));
}

export function kinkAt({ track }: Source, { vertex }: Sample): number {
  return vertex < 0 ? 0 : Math.abs(track.turnAt(vertex));
}

export function* markCorners(chain: Chain, source: Source): Steps<void> {
  for (let i = 0; i < chain.elements.length; i++) {
    if ((i & 31) === 31) yield;
    const [a, b] = [chain.elements[i], neighbour(chain, i, 1)];
    if (b && !a.end.isCorner) a.end.isCorner = isCorner(a, b, source);
  }
}

function isCorner(a: Element, b: Element, source: Source): boolean {
  const { track, noise, cornerAngle } = source;
  const { sample } = a.end;
  const kink = kinkAt(source, sample);
  if (a.end.leaving !== undefined) return kink > SMOOTH_TURN;
  if (sample.anchor && kink > cornerAngle) return true;
  if (isExact(source)) {
    if (kink < LEAST_KINK / 2) return false;
    const pieces = [track.pieceBefore(sample.vertex), sample.vertex];
    if (pieces.every((i) => !isLine(track.pieces[i].cubic) || !isChord(track, i, cornerAngle))) {
      return kink > Math.max(LEAST_KINK, (4 * noise) / Math.min(...pieces.map((i) => track.lengthOf(i))));
    }
  }
  const errorOf = ({ kind, trend }: Element): number => END_ERROR[kind] / (trend.length * Math.sqrt(trend.weight));
  const jump = jumpBetween(a, b);
  if (jump < 3 * noise * Math.hypot(errorOf(a), errorOf(b)) + LEAST_KINK) return false;
  if (isExact(source)) return jump > Math.min(LEAST_NEW_CORNER, cornerAngle) && kink > jump / 2;
  return jump > Math.max(LEAST_NEW_CORNER, areLongLines(a, b, source) ? 0 : cornerAngle);
}

/** Any noisy curve can be read as short lines with slight corners between them. */
export function areLongLines(a: Element, b: Element, { noise }: Source): boolean {
  return [a, b].every(({ kind, trend }) => kind === "line" && trend.length > LONG_LINE * noise);
}

/** The circle that an element follows near one of its ends. */
export function carrierNear(element: Element, joint: Joint, isStart = joint === element.start): Carrier {
  if (element.carrier) return element.carrier;
  if (element.kind !== "free") return carrierOf(element.kind, element.samples, element.trend);
  for (let count = Math.min(NEAR_SAMPLES, element.samples.length); ; count--) {
    const samples = isStart ? element.samples.slice(0, count) : element.samples.slice(-count);
    const carrier = carrierOf("arc", samples);
    if (count <= 3 || samples.every((sample) => Math.abs(carrier.offset(sample)) < NEAR_OFFSET)) return carrier;
  }
}

/** That circle is fitted to so many samples, or to fewer if it would pass them further off than this. */
const NEAR_SAMPLES = 7;
const NEAR_OFFSET = 0.3;

/** Takes out each short element that is only the blurred tip of a corner between its neighbours. */
export function* sharpenTips(chain: Chain, source: Source): Steps<Chain> {
  if (isExact(source)) return chain;
  const { elements, closed } = chain;
  const kept: Element[] = [];
  for (let i = 0; i < elements.length; i++) {
    if ((i & 7) === 7) yield;
    const tip = elements[i];
    const before = kept[kept.length - 1] ?? neighbour(chain, 0, -1);
    const after = elements[i + 1] ?? (closed ? kept[0] : undefined);
    const isSpare = before && after && kept.length + elements.length - i > 2;
    const corner = isSpare ? cornerBehind(tip, before, after, source) : undefined;
    if (before && after && corner) before.end = after.start = corner;
    else kept.push((isSpare && filletFor(tip, before, after, source)) || tip);
  }
  return { elements: kept, closed };
}

function cornerBehind(tip: Element, before: Element, after: Element, source: Source): Joint | undefined {
  const { track, noise } = source;
  const { length } = tip.trend;
  if (tip.start.pin || tip.end.pin) return undefined;
  if (length > NEAR && (tip.start.isCorner || tip.end.isCorner)) return undefined;
  if (length > Math.min(before.trend.length, after.trend.length)) return undefined;
  const turn = jumpBetween(before, after);
  if (turn < Math.max(2 * LEAST_NEW_CORNER, source.cornerAngle)) return undefined;
  if (length * Math.sin(turn / 2) > BLUR_LENGTH * noise) return undefined;
  const sample = tip.samples[tip.samples.length >> 1];
  const [first, second] = [carrierNear(before, before.end, false), carrierNear(after, after.start, true)];
  const strays = (point: Sample): boolean =>
    Math.min(Math.abs(first.offset(point)), Math.abs(second.offset(point))) > MOST_CUT;
  if (tip.samples.some(strays)) return undefined;
  const place = first.crossing(second, sample);
  const isNarrow = distanceBetween(tip.start.sample, tip.end.sample) < BLUR_RADIUS * noise;
  if (!place) return isNarrow && turn > Math.PI / 2 ? jointOf(sample, true, sample) : undefined;
  const arcLength = arcLengthOf(track, sample.position);
  const foot = footOn(track, place, arcLength - length, arcLength + length);
  const allowed = noise * Math.max(BLUR_GAP, BLUR_RADIUS * (1 / Math.cos(turn / 2) - 1));
  if (foot.distance > allowed) return undefined;
  return jointOf(
    sampleOf(foot.x, foot.y, foot.position, sample.weight, -1, sample.anchor, sample.isCorner),
    true,
    place,
  );
}

/** The fillet that a short line between two longer neighbours stands for: noise leaves room for no such chamfer. */
function filletFor(tip: Element, before: Element, after: Element, { cornerAngle }: Source): Element | undefined {
  const { kind, trend, samples, start, end } = tip;
  const room = Math.min(before.trend.length, after.trend.length) / 2;
  if (kind !== "line" || trend.length > Math.min(LONGEST_CHAMFER, room) || start.pin || end.pin) return undefined;
  const [first, second] = [carrierNear(before, start, false), carrierNear(after, end, true)];
  const middle = samples[samples.length >> 1];
  const corner = first.crossing(second, middle);
  if (!corner) return undefined;
  const [angle, turn] = [first.angleAt(corner), turnBetween(first.angleAt(corner), second.angleAt(corner))];
  const half = Math.abs(turn) / 2;
  const trim = (FILLET_INSET * (distanceBetween(corner, start.sample) + distanceBetween(corner, end.sample))) / 2;
  if (2 * half < cornerAngle || 2 * half > NARROW_WEDGE || trim > room + trend.length / 2) return undefined;
  const curvature = (Math.sign(turn) * Math.tan(half)) / trim;
  const circle = new Carrier(corner.x - trim * Math.cos(angle), corner.y - trim * Math.sin(angle), angle, curvature);
  const onArc = [start.sample, middle, end.sample].map(({ position, weight }, i) => {
    const { x, y } = circle.pointHeading(angle + (turn * i) / 2);
    return sampleOf(x, y, position, weight, -1, undefined, false);
  });
  [before.end, after.start] = [jointAt(onArc[0]), jointAt(onArc[2])];
  return elementOf("arc", onArc, before.end, after.start);
}
