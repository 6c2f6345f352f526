/**
 * Gives every line and arc its support and every joint its place. Each smooth run is fitted under tangency, and then
 * again with its relations. A primitive that cannot meet its constraints becomes a free curve, and the rest is retried.
 */
import { turnBetween } from "../../../geometry/cubic";
import { distanceBetween, type Vector } from "../../../geometry/point";
import type { Steps } from "../../../steps";
import type { Input } from "../input";
import { MOST_ROUNDS, NEGLIGIBLE, SUPPORT_LIMIT, TRACE_BIAS } from "../parameters";
import { giveUp, neighbour, type Primitive, type PrimitiveChain } from "../primitives";
import { withFreeJoined } from "../read/significance";
import { Support } from "../support";
import { fitSupport, fitSupportsTogether, type Relations, type Supported } from "./fit-supports";
import { placeJoint, smoothPlace } from "./places";
import type { RelationFinder } from "./relations";

/** A constraint is met if it is missed by less, in tolerances. The penalty weights leave about a hundredth of this. */
const MET = 1e-4;

/** Lines and arcs that follow each other smoothly. */
interface SmoothRun {
  readonly primitives: Supported[];
  readonly isRing: boolean;
}

export function* construct(given: PrimitiveChain, input: Input, finder: RelationFinder): Steps<PrimitiveChain> {
  let chain = given;
  const solved = new Set<Primitive>();
  for (let round = 0, isDone = false; !isDone; round++) {
    isDone = true;
    const runs = runsOf(chain);
    for (const run of runs) {
      if (run.primitives.every((primitive) => solved.has(primitive))) continue;
      const faulty = yield* solveRun(run, input, finder);
      if (faulty.length === 0) for (const primitive of run.primitives) solved.add(primitive);
      else isDone = false;
      for (const primitive of faulty.length > 0 && round >= MOST_ROUNDS ? run.primitives : faulty) giveUp(primitive);
    }
    if (!isDone) {
      chain = yield* withFreeJoined(chain);
      continue;
    }
    const { primitives, closed } = chain;
    for (let i = 0; i < primitives.length + (closed ? 0 : 1); i++) {
      if ((i & 15) === 15) yield;
      const [before, after] = [neighbour(chain, i, -1), primitives[i] as Primitive | undefined];
      if (placeJoint(before, after, input)) continue;
      for (const primitive of [before, after]) if (primitive && solved.delete(primitive)) isDone = false;
    }
  }
  return chain;
}

function runsOf({ primitives, closed }: PrimitiveChain): SmoothRun[] {
  const runs: Supported[][] = [];
  const continues = (before: Primitive | undefined): boolean =>
    !!before && before.kind !== "free" && !before.end.isCorner;
  primitives.forEach((primitive, i) => {
    if (primitive.kind === "free") return;
    if (!continues(primitives[i - 1])) runs.push([]);
    runs[runs.length - 1].push(primitive as Supported);
  });
  const wraps = closed && primitives[0].kind !== "free" && continues(primitives[primitives.length - 1]);
  if (wraps && runs.length === 1) return [{ primitives: runs[0], isRing: true }];
  if (wraps) runs[0] = runs.splice(-1)[0].concat(runs[0]);
  return runs.map((run) => ({ primitives: run, isRing: false }));
}

/** Fits a run with as many relations as its samples allow. Gives the primitives to give up if it does not fit at all. */
function* solveRun(run: SmoothRun, input: Input, finder: RelationFinder): Steps<Primitive[]> {
  const { primitives, isRing } = run;
  const limits: number[] = [];
  for (const primitive of primitives) {
    if ((limits.length & 7) === 7) yield;
    primitive.support = fitSupport(primitive.kind, primitive.samples, primitive.fit);
    const allowed = worstOffset(primitive) + TRACE_BIAS * input.noise;
    limits.push(Math.min(SUPPORT_LIMIT, Math.max(NEGLIGIBLE, allowed)));
  }
  const relations = new Map<Primitive, Relations>();
  yield* fitSupportsTogether(primitives, isRing, relations);
  if (shareSamples(run)) yield* fitSupportsTogether(primitives, isRing, relations);
  const faulty = faultsOf(run, limits);
  if (faulty.length > 0) return weakestOf(run, faulty);

  const plain = primitives.map(({ support }) => support);
  for (const primitive of primitives) relations.set(primitive, finder.of(primitive));
  for (let attempt = 0; attempt < 4; attempt++) {
    for (const primitive of primitives) primitive.support = Support.copyOf(primitive.support);
    yield* fitSupportsTogether(primitives, isRing, relations);
    const strained = faultsOf(run, limits);
    if (strained.length === 0) return [];
    primitives.forEach((primitive, i) => (primitive.support = plain[i]));
    // Relations are dropped near the fault, then in the whole run. Directions matter most to the eye, and go last.
    const near = attempt === 1 ? primitives.keys() : attempt === 0 ? around(run, strained) : strained;
    for (const i of near)
      relations.set(primitives[i], attempt < 2 ? { angle: relations.get(primitives[i])?.angle } : {});
  }
  return [];
}

function around({ primitives: { length }, isRing }: SmoothRun, indices: readonly number[]): number[] {
  const near: number[] = [];
  for (const i of indices) near.push(...[i - 1, i, i + 1].map((k) => (isRing ? (k + length) % length : k)));
  return near.filter((k) => k >= 0 && k < length);
}

/** What to give up for each fault: the flattest arc at or beside it, or else the shortest line. */
function weakestOf(run: SmoothRun, faulty: readonly number[]): Primitive[] {
  const strength = ({ kind, fit, support }: Supported): number =>
    kind === "line" ? 1e9 + fit.length : Math.abs(support.curvature) * fit.length ** 2 || 0;
  return faulty.map((fault) => {
    const isArc = run.primitives[fault].kind === "arc";
    const suspects = (isArc ? [fault] : around(run, [fault])).map((i) => run.primitives[i]);
    return suspects.reduce((weakest, primitive) => (strength(primitive) < strength(weakest) ? primitive : weakest));
  });
}

/** The largest distance of a sample from the support. One on a corner may belong to the other side, and is skipped. */
function worstOffset({ support, samples, start, end }: Supported): number {
  let worst = 0;
  for (let i = start.isCorner ? 1 : 0; i < samples.length - (end.isCorner ? 1 : 0); i++) {
    worst = Math.max(worst, Math.abs(support.offset(samples[i])));
  }
  return worst;
}

function nextIn({ primitives, isRing }: SmoothRun, index: number): Supported | undefined {
  return primitives[index + 1] ?? (isRing && primitives.length > 1 ? primitives[0] : undefined);
}

/** Hands the samples that lie beyond a point of tangency to the neighbour. Tells whether there were any. */
function shareSamples(run: SmoothRun): boolean {
  let isChanged = false;
  run.primitives.forEach((a, i) => {
    const b = nextIn(run, i);
    if (!b || a.end.pin) return;
    const touch = a.support.touchPoint(b.support);
    const normal = a.support.normal(touch);
    const ahead = ({ x, y }: Vector): number => (x - touch.x) * normal.y - (y - touch.y) * normal.x;
    if (!(distanceBetween(touch, a.end.sample) < Math.max(a.fit.length, b.fit.length))) return;
    if (a.samples[a.samples.length - 1] === b.samples[0] && b.samples.length > 2) b.samples.shift();
    while (a.samples.length > 2 && ahead(a.samples[a.samples.length - 1]) > 0) {
      b.samples.unshift(...a.samples.splice(-1));
      isChanged = true;
    }
    while (b.samples.length > 2 && ahead(b.samples[0]) < 0) {
      a.samples.push(...b.samples.splice(0, 1));
      isChanged = true;
    }
  });
  return isChanged;
}

/** The primitives that leave their samples, miss a joint, or are squeezed out by their neighbours. */
function faultsOf(run: SmoothRun, limits: readonly number[]): number[] {
  const { primitives, isRing } = run;
  const places = primitives.map((primitive, i) => smoothPlace(primitive, nextIn(run, i)));
  const faults: number[] = [];
  primitives.forEach((primitive, i) => {
    const { support, start, end, fit } = primitive;
    const from = i > 0 || isRing ? places[(i || primitives.length) - 1] : (start.pin ?? support.nearest(start.sample));
    const to = places[i];
    const heads = (point: Vector, angle: number | undefined): boolean =>
      angle === undefined || Math.abs(turnBetween(support.angleAt(point), angle)) < MET * 10;
    const next = nextIn(run, i);
    const isMet =
      Math.abs(support.offset(from)) + Math.abs(support.offset(to)) < MET &&
      heads(from, start.leaving) &&
      heads(to, end.arriving ?? next?.support.angleAt(to));
    const stray = distanceBetween(from, start.sample) + distanceBetween(to, end.sample);
    const isInPlace =
      (isRing && primitives.length === 1) ||
      (support.lengthBetween(from, to, fit.length) > 0 && stray < 2 * fit.length + 4);
    if (!(isMet && isInPlace && worstOffset(primitive) <= limits[i])) faults.push(i);
  });
  return faults;
}
