/**
 * Keeps the significant lines and arcs, and makes the rest free curves, since any curve can be cut into short ones. A
 * significant one ends in corners or jumps of curvature, or is too long to be chance. The tests are thresholds in units
 * of the noise, set by measurement.
 */
import { isLine } from "../../../geometry/cubic";
import type { Steps } from "../../../steps";
import { type Input, isExact } from "../input";
import {
  BEND_BESIDE_ARC,
  BEND_BESIDE_CURVE,
  BLUR_LENGTH,
  CAP_TURN,
  CURVATURE_JUMP,
  EDGE_PER_JOG,
  LEAST_BULGE,
  LEVEL_FAVOUR,
  LONG_LINE,
  LOOSE_FIT,
  MOST_JOG,
  NEGLIGIBLE,
  OUT_OF_ROUND,
  RADIUS_SHARE,
  SURE_ARC,
  TRACE_BIAS,
} from "../parameters";
import { joined, joinedInPairs, neighbour, type Primitive, type PrimitiveChain, primitiveOf } from "../primitives";
import { areLongLines, supportNear } from "./joints";
import { type PrimitiveKind, TERMS } from "./profile";
import { isChord } from "./samples";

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
  const outOfRound = Math.min(NEGLIGIBLE, (OUT_OF_ROUND * Math.min(1, (curvature * length) / 1.5) ** 3) / curvature);
  const isFlat = !isExact(input) && fits("arc", 0) && (curvature * length * length) / 8 < TRACE_BIAS * input.noise;
  whole.kind =
    isFlat || isLevelEdge(whole, input) || fits("line", 0) ? "line" : fits("arc", outOfRound) ? "arc" : "free";
  return whole.kind === "free" ? undefined : whole;
}

/** Whether a long stretch of a trace keeps to a level or upright line but for jogs of a pixel, or a bow as slight. */
function isLevelEdge({ samples, fit }: Primitive, input: Input): boolean {
  if (isExact(input) || fit.length < LONG_LINE * input.noise) return false;
  const across = Math.abs(Math.sin(fit.angle("line", 0))) < Math.SQRT1_2 ? "y" : "x";
  let [low, high] = [Infinity, -Infinity];
  for (const { [across]: value } of samples) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return high - low < Math.min(2 * MOST_JOG, fit.length / EDGE_PER_JOG);
}

function isSignificantLine(chain: PrimitiveChain, index: number, input: Input): boolean {
  const { start, end, fit, samples } = chain.primitives[index];
  const { track, noise, cornerAngle } = input;
  const isEdge = (piece: number): boolean =>
    isLine(track.cubics[piece]) && track.lengthOf(piece) > fit.length / 2 && !isChord(track, piece, cornerAngle);
  const middle = Math.min(track.count - 1, Math.floor(samples[(samples.length - 1) >> 1].position));
  if (isExact(input) && fit.length > BLUR_LENGTH * noise && isEdge(middle)) return true;
  const curvatureBeside = (step: number): number | undefined => {
    const other = neighbour(chain, index, step);
    if (!other || (step < 0 ? start : end).isCorner) return undefined;
    const share = Math.min(0.5, fit.length / other.fit.length / 2);
    return other.fit.curvature(other.kind, step < 0 ? 1 - share : share);
  };
  const curvatures = [curvatureBeside(-1), curvatureBeside(1)];
  const isLevel = (Math.abs(Math.sin(2 * fit.angle("line", 0))) / 2) * fit.length < TRACE_BIAS * noise;
  const favour = isLevel && !isExact(input) ? LEVEL_FAVOUR : 1;
  // The curve beside a long level edge may have taken in the end of that edge, and then seems to start flat.
  if (favour > 1 && fit.length * favour > LONG_LINE * noise) return true;
  const isInflection = (curvatures[0] ?? 0) * (curvatures[1] ?? 0) < 0;
  return curvatures.every((curvature, side) => {
    const kind = neighbour(chain, index, 2 * side - 1)?.kind;
    if (curvature === undefined) return true;
    if (fit.length * favour < BLUR_LENGTH * noise) return false;
    const least = kind === "arc" && !isInflection ? BEND_BESIDE_ARC : BEND_BESIDE_CURVE;
    return kind === "line" || Math.abs(curvature) * (fit.length * favour) ** 2 > least * noise;
  });
}

/** Two long lines meet in a corner, however slight. Of any other two, the shorter was a curve. */
function settleLines(a: Primitive, b: Primitive | undefined, input: Input): void {
  if (!b || a.kind !== "line" || b.kind !== "line" || a.end.isCorner) return;
  if (areLongLines(a, b, input)) a.end.isCorner = true;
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
    return Math.abs(other.fit.curvature("arc", 0) / curvature - 1) < RADIUS_SHARE;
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
      ? ratio > CURVATURE_JUMP || ratio < 1 / CURVATURE_JUMP
      : Math.abs(ratio) < 1 / CURVATURE_JUMP ** 2;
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
