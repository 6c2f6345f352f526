/**
 * Keeps the significant lines and arcs, and makes the rest free curves, since any curve can be cut into short ones. A
 * significant one ends in corners or jumps of curvature, or is too long to be chance. The tests are thresholds in units
 * of the noise, set by measurement.
 */
import { isLine } from "../../../geometry/cubic";
import { DEGREE } from "../../../path/path";
import type { Steps } from "../../../steps";
import { type PrimitiveChain, type Primitive, primitiveOf, joined, joinedInPairs, neighbour } from "../primitives";
import { isExact, type Input } from "../input";
import { areLongLines, supportNear, jumpBetween, kinkAt, LEAST_NEW_CORNER } from "./joints";
import { type PrimitiveKind, TERMS } from "./profile";
import { isChord } from "./samples";
import { MOST_MEAN_SQUARE } from "./segmentation";

/** A curve that went on through a line would have left it by this many times the noise, over 8. */
const PLAIN_BEND = 120;
/** An arc does not flatten out by itself, so less will do beside one, unless the path turns the other way there. */
const BEND_BESIDE_ARC = 40;
/** Shorter lines, in noise, are found on any curve. */
const SHORTEST_LINE = 60;
/** A level line is seldom chance, so it counts for this many times its length, and more so beside a corner. */
const LEVEL_FAVOUR = 1.3;
const CORNER_FAVOUR = 2;
/** An arc whose length × turn² is this many times its error is no chance, however it ends. */
const SURE_ARC = 6000;
/** Neighbouring arcs that stand for one changing curvature differ by less than this factor. */
const PLAIN_RATIO = 2;
/** Arcs that run into each other and bulge by less than this are a ripple. */
const LEAST_BULGE = 0.5;
/** Radii that differ by less than this share are alike. */
const TWIN_SHARE = 0.1;
/** An arc that turns this far between two much flatter curves is the round end of a stroke. */
const CAP_TURN = 100 * DEGREE;
/** The errors of a trace hang together, so one line or arc may fit with this many times the expected squared error. */
const LOOSE_FIT = 2.5;

/** Lines that differ by more than this in direction are two edges. */
const MOST_JOG_TURN = 3.5 * DEGREE;
/** A tracer bows a straight edge by up to this many times its noise. */
const BOW = 4.5;
/** Cubics that stand for a quarter circle or more are out of round by up to this share of the radius, on average. */
const OUT_OF_ROUND = 0.003;
const MOST_OUT_OF_ROUND = 0.15;

export function* keepSignificant(
  given: PrimitiveChain,
  input: Input,
  untouched: ReadonlySet<Primitive>,
): Steps<PrimitiveChain> {
  const chain = yield* rejoined(given, (a, b) => simplestOf([a, b], input));
  const { primitives } = chain;
  for (let i = 0; i < primitives.length; i++) {
    if ((i & 31) === 31) yield;
    const primitive = primitives[i];
    if (primitive.kind === "line" || untouched.has(primitive)) continue;
    primitive.kind = simplestOf([primitive], input)?.kind ?? primitive.kind;
  }
  const doubtful = primitives.filter(
    (primitive, i) => primitive.kind === "line" && !isSignificantLine(chain, i, input),
  );
  for (const primitive of doubtful) primitive.kind = "free";
  for (let i = 0; i < primitives.length; i++) settleLines(primitives[i], neighbour(chain, i, 1), input);
  // An arc that becomes a free curve may leave its neighbours without a plain end, so the test sweeps both ways.
  for (let pass = 0; pass < 3; pass++) {
    yield;
    for (let k = 0; k < primitives.length; k++) {
      const i = pass === 1 ? primitives.length - 1 - k : k;
      if (primitives[i].kind === "arc" && !isSignificantArc(chain, i, input)) primitives[i].kind = "free";
    }
  }
  return yield* withFreeJoined(chain);
}

/** The one line or arc that fits neighbouring primitives within the noise, if there is one. */
function simplestOf(parts: readonly Primitive[], input: Input): Primitive | undefined {
  const [{ samples, start, end, fit }] = parts;
  const whole = parts.length === 1 ? primitiveOf("free", samples, start, end, fit) : joined("free", parts);
  const { errors, weight, length } = whole.fit;
  const scatter = (isExact(input) ? 1 / LOOSE_FIT : LOOSE_FIT) * input.noise ** 2;
  const fits = (kind: PrimitiveKind, more: number): boolean =>
    errors[kind] < (scatter + more * more) * (weight - TERMS[kind]);
  const curvature = Math.abs(whole.fit.curvature("arc", 0));
  const outOfRound = Math.min(
    MOST_OUT_OF_ROUND,
    (OUT_OF_ROUND * Math.min(1, (curvature * length) / 1.5) ** 3) / curvature,
  );
  const isFlat = !isExact(input) && fits("arc", 0) && (curvature * length * length) / 8 < BOW * input.noise;
  // Lines that run on side by side are one edge with a jog, if one line stays within the tolerance of them.
  const isJogged =
    !isExact(input) &&
    parts.length > 1 &&
    parts.every(({ kind }) => kind === "line") &&
    jumpBetween(parts[0], parts[1]) < MOST_JOG_TURN &&
    errors.line < MOST_MEAN_SQUARE * weight;
  whole.kind = isFlat || isJogged || fits("line", 0) ? "line" : fits("arc", outOfRound) ? "arc" : "free";
  return whole.kind === "free" ? undefined : whole;
}

function isSignificantLine(chain: PrimitiveChain, index: number, input: Input): boolean {
  const { start, end, fit, samples } = chain.primitives[index];
  const { track, noise, cornerAngle } = input;
  const isEdge = (piece: number): boolean =>
    isLine(track.pieces[piece].cubic) && track.lengthOf(piece) > fit.length / 2 && !isChord(track, piece, cornerAngle);
  const middle = Math.min(track.count - 1, Math.floor(samples[(samples.length - 1) >> 1].position));
  if (isExact(input) && fit.length > SHORTEST_LINE * noise && isEdge(middle)) return true;
  const curvatureBeside = (step: number): number | undefined => {
    const other = neighbour(chain, index, step);
    if (!other || (step < 0 ? start : end).isCorner) return undefined;
    const share = Math.min(0.5, fit.length / other.fit.length / 2);
    return other.fit.curvature(other.kind, step < 0 ? 1 - share : share);
  };
  const curvatures = [curvatureBeside(-1), curvatureBeside(1)];
  const isLevel = (Math.abs(Math.sin(2 * fit.angle("line", 0))) / 2) * fit.length < BOW * noise;
  const favour = isLevel && !isExact(input) ? (start.isCorner || end.isCorner ? CORNER_FAVOUR : LEVEL_FAVOUR) : 1;
  const isInflection = (curvatures[0] ?? 0) * (curvatures[1] ?? 0) < 0;
  return curvatures.every((curvature, side) => {
    const kind = neighbour(chain, index, 2 * side - 1)?.kind;
    if (curvature === undefined) return true;
    if (fit.length * favour < SHORTEST_LINE * noise) return false;
    const least = kind === "arc" && !isInflection ? BEND_BESIDE_ARC : PLAIN_BEND;
    return kind === "line" || Math.abs(curvature) * (fit.length * favour) ** 2 > least * noise;
  });
}

/** Two lines meet in a corner, however slight. If the input has none there, the shorter was a curve. */
function settleLines(a: Primitive, b: Primitive | undefined, input: Input): void {
  if (!b || a.kind !== "line" || b.kind !== "line" || a.end.isCorner) return;
  const jump = jumpBetween(a, b);
  const isThere = jump > LEAST_NEW_CORNER || kinkAt(input, a.end.sample) > jump - DEGREE / 2;
  if (areLongLines(a, b, input) && isThere) a.end.isCorner = true;
  else (a.fit.length < b.fit.length ? a : b).kind = "free";
}

function isSignificantArc(chain: PrimitiveChain, index: number, { noise }: Input): boolean {
  const primitive = chain.primitives[index];
  const curvature = primitive.fit.curvature("arc", 0);
  const { length, errors, weight } = primitive.fit;
  const turn = Math.abs(curvature) * length;
  const error = Math.max(noise, 2 * Math.sqrt(errors.arc / weight));
  // Two arcs of one radius that are not one circle have no point at which they touch.
  const hasSameRadius = (step: number): boolean => {
    const other = neighbour(chain, index, step);
    if (other?.kind !== "arc" || other === primitive || (step < 0 ? primitive.start : primitive.end).isCorner)
      return false;
    return Math.abs(other.fit.curvature("arc", 0) / curvature - 1) < TWIN_SHARE;
  };
  if (hasSameRadius(-1) || hasSameRadius(1)) return false;
  if (length * turn * turn > SURE_ARC * error) return true;
  const isCap = turn > CAP_TURN;
  const endsPlainly = (step: number): boolean => {
    const other = neighbour(chain, index, step);
    const joint = step < 0 ? primitive.start : primitive.end;
    if (!other || other === primitive || joint.isCorner || joint.pin || other.kind === "line") return true;
    if (!(other.kind === "arc" ? (length * turn) / 8 > LEAST_BULGE : isCap)) return false;
    const ratio = supportNear(other, joint, step > 0).curvature / curvature;
    return other.kind === "arc"
      ? ratio > PLAIN_RATIO || ratio < 1 / PLAIN_RATIO
      : Math.abs(ratio) < 1 / PLAIN_RATIO ** 2;
  };
  return endsPlainly(-1) && endsPlainly(1);
}

/** Joins neighbouring free curves wherever no corner, pin or axis needs a point between them. */
export function* withFreeJoined({ primitives, closed }: PrimitiveChain): Steps<PrimitiveChain> {
  const flows = (a: Primitive, b: Primitive): boolean => a.kind === "free" && b.kind === "free" && isOpen(a);
  const groups: Primitive[][] = [];
  for (const primitive of primitives) {
    const last = groups[groups.length - 1];
    if (last && flows(last[last.length - 1], primitive)) last.push(primitive);
    else groups.push([primitive]);
  }
  if (closed && groups.length > 1 && flows(primitives[primitives.length - 1], primitives[0])) {
    groups[0] = groups[groups.length - 1].concat(groups[0]);
    groups.pop();
  }
  const result: Primitive[] = [];
  for (const group of groups) {
    if (group.length > 1) yield;
    result.push(group.length === 1 ? group[0] : joined("free", group));
  }
  return { primitives: result, closed };
}

/** Whether nothing needs a point at the end of a primitive. */
function isOpen({ end }: Primitive): boolean {
  return !end.isCorner && !end.pin && !end.axis;
}

function* rejoined(
  { primitives, closed }: PrimitiveChain,
  join: (a: Primitive, b: Primitive) => Primitive | undefined,
): Steps<PrimitiveChain> {
  const kept = yield* joinedInPairs(primitives, (a, b) => (isOpen(a) && !a.end.sample.isStop ? join(a, b) : undefined));
  const last = kept[kept.length - 1];
  const whole = closed && kept.length > 1 && isOpen(last) && !last.end.sample.isStop && join(last, kept[0]);
  return { primitives: whole ? [...kept.slice(1, -1), whole] : kept, closed };
}
