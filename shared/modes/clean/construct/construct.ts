/** Gives every line and arc its carrier and every joint its place. What cannot be constructed becomes a free curve. */
import { turnBetween } from "../../../geometry/cubic";
import { distanceBetween, type Vector } from "../../../geometry/point";
import type { Steps } from "../../../steps";
import { Carrier } from "../carrier";
import { type Chain, type Element, giveUp, neighbour } from "../elements";
import { withFreeJoined } from "../read/meant";
import type { Source } from "../source";
import { type Carried, carrierOf, fitTogether, type Relations } from "./fit-carriers";
import { placeJoint, smoothPlace } from "./places";
import type { Relater } from "./relations";

/** No sample is further from its carrier, which leaves room for what lies between the samples. */
const MOST_OFFSET = 0.92;
/** Tangency and relations may cost this many times the noise, beyond what the carrier needs by itself. */
const OFFSET_IN_NOISE = 4;
const LEAST_OFFSET = 0.15;
/** A joint is met when it is missed by less than this. */
const MET = 1e-4;
/** Each round gives up some elements or pins some corners. After this many, a run that fails is given up whole. */
const PATIENT_ROUNDS = 4;

/** Lines and arcs that follow each other smoothly. */
interface Run {
  readonly elements: Carried[];
  readonly isRing: boolean;
}

export function* construct(given: Chain, source: Source, relater: Relater): Steps<Chain> {
  let chain = given;
  const solved = new Set<Element>();
  for (let round = 0, isDone = false; !isDone; round++) {
    isDone = true;
    const runs = runsOf(chain);
    for (const run of runs) {
      if (run.elements.every((element) => solved.has(element))) continue;
      const faulty = yield* solveRun(run, source, relater);
      if (faulty.length === 0) for (const element of run.elements) solved.add(element);
      else isDone = false;
      for (const element of faulty.length > 0 && round >= PATIENT_ROUNDS ? run.elements : faulty) giveUp(element);
    }
    if (!isDone) {
      chain = yield* withFreeJoined(chain);
      continue;
    }
    const { elements, closed } = chain;
    for (let i = 0; i < elements.length + (closed ? 0 : 1); i++) {
      if ((i & 15) === 15) yield;
      const [before, after] = [neighbour(chain, i, -1), elements[i] as Element | undefined];
      if (placeJoint(before, after, source)) continue;
      for (const element of [before, after]) if (element && solved.delete(element)) isDone = false;
    }
  }
  return chain;
}

function runsOf({ elements, closed }: Chain): Run[] {
  const runs: Carried[][] = [];
  const continues = (before: Element | undefined): boolean =>
    !!before && before.kind !== "free" && !before.end.isCorner;
  elements.forEach((element, i) => {
    if (element.kind === "free") return;
    if (!continues(elements[i - 1])) runs.push([]);
    runs[runs.length - 1].push(element as Carried);
  });
  const wraps = closed && elements[0].kind !== "free" && continues(elements[elements.length - 1]);
  if (wraps && runs.length === 1) return [{ elements: runs[0], isRing: true }];
  if (wraps) runs[0] = runs.splice(-1)[0].concat(runs[0]);
  return runs.map((run) => ({ elements: run, isRing: false }));
}

/** Fits a run with as many relations as its samples allow. Gives the elements to give up if it does not fit at all. */
function* solveRun(run: Run, source: Source, relater: Relater): Steps<Element[]> {
  const { elements, isRing } = run;
  const limits: number[] = [];
  for (const element of elements) {
    if ((limits.length & 7) === 7) yield;
    element.carrier = carrierOf(element.kind, element.samples, element.trend);
    const allowed = worstOffset(element) + OFFSET_IN_NOISE * source.noise;
    limits.push(Math.min(MOST_OFFSET, Math.max(LEAST_OFFSET, allowed)));
  }
  const relations = new Map<Element, Relations>();
  yield* fitTogether(elements, isRing, relations);
  if (shareSamples(run)) yield* fitTogether(elements, isRing, relations);
  const faulty = faultsOf(run, limits);
  if (faulty.length > 0) return weakestOf(run, faulty);

  const plain = elements.map(({ carrier }) => carrier);
  for (const element of elements) relations.set(element, relater.of(element));
  for (let attempt = 0; attempt < 4; attempt++) {
    for (const element of elements) element.carrier = Carrier.copyOf(element.carrier);
    yield* fitTogether(elements, isRing, relations);
    const strained = faultsOf(run, limits);
    if (strained.length === 0) return [];
    elements.forEach((element, i) => (element.carrier = plain[i]));
    // Directions matter most to the eye, so they go last.
    const near = attempt === 1 ? elements.keys() : attempt === 0 ? around(run, strained) : strained;
    for (const i of near) relations.set(elements[i], attempt < 2 ? { angle: relations.get(elements[i])?.angle } : {});
  }
  return [];
}

function around({ elements: { length }, isRing }: Run, indices: readonly number[]): number[] {
  const near: number[] = [];
  for (const i of indices) near.push(...[i - 1, i, i + 1].map((k) => (isRing ? (k + length) % length : k)));
  return near.filter((k) => k >= 0 && k < length);
}

/** For each fault, the arc at it or beside it that has the least to show for itself. A line goes only if there is none. */
function weakestOf(run: Run, faulty: readonly number[]): Element[] {
  const strength = ({ kind, trend, carrier }: Carried): number =>
    kind === "line" ? 1e9 + trend.length : Math.abs(carrier.curvature) * trend.length ** 2 || 0;
  return faulty.map((fault) => {
    const isArc = run.elements[fault].kind === "arc";
    const suspects = (isArc ? [fault] : around(run, [fault])).map((i) => run.elements[i]);
    return suspects.reduce((weakest, element) => (strength(element) < strength(weakest) ? element : weakest));
  });
}

/** The sample on a corner may belong to the other side, and is left to the proof. */
function worstOffset({ carrier, samples, start, end }: Carried): number {
  let worst = 0;
  for (let i = start.isCorner ? 1 : 0; i < samples.length - (end.isCorner ? 1 : 0); i++) {
    worst = Math.max(worst, Math.abs(carrier.offset(samples[i])));
  }
  return worst;
}

function nextIn({ elements, isRing }: Run, index: number): Carried | undefined {
  return elements[index + 1] ?? (isRing && elements.length > 1 ? elements[0] : undefined);
}

/** Hands the samples that lie beyond a point of tangency to the neighbour. Tells whether there were any. */
function shareSamples(run: Run): boolean {
  let isChanged = false;
  run.elements.forEach((a, i) => {
    const b = nextIn(run, i);
    if (!b || a.end.pin) return;
    const touch = a.carrier.touchPoint(b.carrier);
    const normal = a.carrier.normal(touch);
    const ahead = ({ x, y }: Vector): number => (x - touch.x) * normal.y - (y - touch.y) * normal.x;
    if (!(distanceBetween(touch, a.end.sample) < Math.max(a.trend.length, b.trend.length))) return;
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

/** The elements that leave their samples, miss a joint, or are squeezed out by their neighbours. */
function faultsOf(run: Run, limits: readonly number[]): number[] {
  const { elements, isRing } = run;
  const places = elements.map((element, i) => smoothPlace(element, nextIn(run, i)));
  const faults: number[] = [];
  elements.forEach((element, i) => {
    const { carrier, start, end, trend } = element;
    const from = i > 0 || isRing ? places[(i || elements.length) - 1] : (start.pin ?? carrier.nearest(start.sample));
    const to = places[i];
    const heads = (point: Vector, angle: number | undefined): boolean =>
      angle === undefined || Math.abs(turnBetween(carrier.angleAt(point), angle)) < MET * 10;
    const next = nextIn(run, i);
    const isMet =
      Math.abs(carrier.offset(from)) + Math.abs(carrier.offset(to)) < MET &&
      heads(from, start.leaving) &&
      heads(to, end.arriving ?? next?.carrier.angleAt(to));
    const stray = distanceBetween(from, start.sample) + distanceBetween(to, end.sample);
    const isInPlace =
      (isRing && elements.length === 1) ||
      (carrier.lengthBetween(from, to, trend.length) > 0 && stray < 2 * trend.length + 4);
    if (!(isMet && isInPlace && worstOffset(element) <= limits[i])) faults.push(i);
  });
  return faults;
}
