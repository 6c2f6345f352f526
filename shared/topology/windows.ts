/**
 * Chooses the windows: the parts of an arc that are fitted again to mend its faults. A window reaches from a span at
 * fault to the nearest joints at which a new fit can join the old one without a kink. Where those are far away, the arc
 * is cut nearer to the fault, so that the rest keeps its tolerance.
 */
import { chordLength, endAngle, kinkBetween, startAngle, turnBetween } from "../geometry/cubic";
import { footOnCubic, halvesOf, partOf, endOf } from "../geometry/hull";
import { type Anchor, DEGREE, rotated, SMOOTH_TURN, VISIBLE_TURN } from "../path/path";
import type { Hindrance } from "../scene/hindrance";
import { isTimeToYield, type Steps } from "../steps";
import type { Faults } from "./faults";
import { sourcesOf, type Span, type TopoArc } from "./topo-arc";

/** Where a window begins or ends. The position is a vertex's index, or a cubic's index plus 0.5 for its middle. */
export interface WindowEnd {
  readonly position: number;
  readonly anchor: Anchor | undefined;
}

export interface Window {
  /** Absent for the whole arc. */
  readonly stops?: readonly [WindowEnd, WindowEnd];
  /** 0 restores the input. */
  readonly tolerance: number;
  readonly hindrance?: Hindrance;
}

/** The spans that stay and the windows that replace the others, in order along the arc. */
export type RefitPlan = (Span | Window)[];

/**
 * A window's tolerance is multiplied by the first of these that takes it below the deviation at fault, or by the last.
 * A multiple of the deviation itself would carry its rounding into the fit, which would then vary with scale.
 */
const TIGHTER = [0.6, 0.36, 0.22];
/** Below this share of the arc's tolerance a fit saves too few points, and the input is restored. */
const FINEST_SHARE = 1 / 128;
/** The fewest faultless spans that a cut can spare: one for the cut at each end, and one between them. */
const LEAST_SPARED = 3;
/** The most that the input's tangent at a cut may differ from the fit's. The new fit must take it, noise and all. */
const MOST_CUT_ANGLE = 8 * DEGREE;

function windowFor(spans: readonly Span[], faults: Faults): Window {
  let hindrance: Hindrance | undefined;
  let least = Infinity;
  let worst = -1;
  for (const span of spans) {
    const remedy = faults.get(span);
    hindrance = faults.hindrances.get(span) ?? hindrance ?? span.hindrance;
    least = Math.min(least, remedy === "restore" ? 0 : span.tolerance);
    if (remedy === "tighten") worst = Math.max(worst, span.piece.deviation.distance);
  }
  if (worst >= 0) least *= TIGHTER.find((share) => share * least < worst) ?? Math.min(...TIGHTER);
  return { tolerance: least < FINEST_SHARE * spans[0].arc.contour.tolerance ? 0 : least, hindrance };
}

export function wholeAgain({ spans }: TopoArc, faults: Faults): RefitPlan {
  return [windowFor(spans, faults)];
}

/** Splits the arc into runs at the joints that allow it, and makes windows of the runs that have a fault. */
export function* planFor(arc: TopoArc, faults: Faults, cornerAngle: number, mayCut: boolean): Steps<RefitPlan> {
  const { spans, path } = arc;
  const stops: (WindowEnd | undefined)[] = [];
  for (let at = 0; at < spans.length; at++) if (isTimeToYield(stops.push(splitBefore(arc, at, cornerAngle)))) yield;
  const seam = stops.findIndex(Boolean);
  const order = rotated(Array.from(spans.keys()), seam >= 0 ? seam : spans.findIndex((span) => faults.has(span)));
  const end = path.closed
    ? stops[seam]
    : { position: path.cubics.length, anchor: path.anchors.get(path.cubics.length) };

  const plan: RefitPlan = [];
  for (let from = 0, to = 1; from < order.length; from = to++) {
    if (isTimeToYield(from)) yield;
    while (to < order.length && !stops[order[to]]) to++;
    const run = order.slice(from, to);
    if (!run.some((at) => faults.has(spans[at]))) {
      for (const at of run) plan.push(spans[at]);
      continue;
    }
    const [first, last] = [stops[run[0]], stops[order[to]] ?? end];
    const cuts = mayCut ? yield* cutsIn(arc, run, faults, first !== undefined) : [];
    if (cuts.length === 0 && run.length === spans.length) return wholeAgain(arc, faults);
    // A closed arc with no joint at which a window may end is opened at its first cut.
    const bounds =
      first && last
        ? [{ stop: first, next: 0 }, ...cuts, { stop: last, next: run.length }]
        : [...cuts, { stop: cuts[0].stop, next: cuts[0].next + run.length }];
    for (let i = 1; i < bounds.length; i++) {
      const [head, tail] = [bounds[i - 1], bounds[i]];
      const inside = Array.from({ length: tail.next - head.next }, (_, k) => spans[run[(head.next + k) % run.length]]);
      plan.push({ ...windowFor(inside, faults), stops: [head.stop, tail.stop] });
    }
  }
  return plan;
}

/** The start of a span, if a window may end there: a corner, a cut, or a vertex that has kept its tangents. */
function splitBefore({ spans, path }: TopoArc, at: number, cornerAngle: number): WindowEnd | undefined {
  const { cubics, closed, anchors } = path;
  if (at === 0 && !closed) return { position: 0, anchor: anchors.get(0) };
  const [before, span] = [spans[(at || spans.length) - 1], spans[at]];
  const { source, startsOnVertex, cubic } = span.piece;
  if (span.startsAtCut) return { position: source + 0.5, anchor: "direction" };
  if (!startsOnVertex) return undefined;
  const [arriving, leaving] = [cubics[(source || cubics.length) - 1], cubics[source]];
  const isCorner =
    kinkBetween(arriving, leaving) > cornerAngle && kinkBetween(before.piece.cubic, cubic) > VISIBLE_TURN;
  if (isCorner) return { position: source, anchor: anchors.get(source) ?? "place" };
  const isAsDrawn =
    Math.abs(turnBetween(endAngle(arriving), endAngle(before.piece.cubic))) < SMOOTH_TURN &&
    Math.abs(turnBetween(startAngle(leaving), startAngle(cubic))) < SMOOTH_TURN;
  return isAsDrawn ? { position: source, anchor: "direction" } : undefined;
}

interface Cut {
  readonly stop: WindowEnd;
  /** The index in the run of the first span that belongs to the next window. */
  readonly next: number;
}

/** Cuts near both ends of each long faultless part of a run, except at the ends of the run itself. */
function* cutsIn(arc: TopoArc, run: readonly number[], faults: Faults, hasEnds: boolean): Steps<Cut[]> {
  const cuts: Cut[] = [];
  for (let from = 0, to = 0; from < run.length; from = ++to) {
    while (to < run.length && !faults.has(arc.spans[run[to]])) to++;
    let [low, high] = [from, to - 1];
    let [head, tail]: (WindowEnd | undefined)[] = [];
    const [needsHead, needsTail] = [from > 0, to < run.length || !hasEnds];
    while (needsHead && high - low >= LEAST_SPARED - 1 && !(head = yield* cutUnder(arc, run[low]))) low++;
    while (needsTail && high - low >= LEAST_SPARED - 1 && !(tail = yield* cutUnder(arc, run[high]))) high--;
    if (high - low < LEAST_SPARED - 1) continue;
    if (head) cuts.push({ stop: head, next: low + 1 });
    if (tail) cuts.push({ stop: tail, next: high });
  }
  return cuts;
}

/** The middle of the input cubic whose tangent best agrees with a span's. Even a polyline has no kink there. */
function* cutUnder(arc: TopoArc, at: number): Steps<WindowEnd | undefined> {
  const { piece, tolerance } = arc.spans[at];
  let best: WindowEnd | undefined;
  let least = MOST_CUT_ANGLE;
  // Each cubic counts for the span in which it starts, so that no two cuts fall together.
  const endsAtCut = arc.spans[(at + 1) % arc.spans.length].startsAtCut;
  for (const source of sourcesOf(arc, at).slice(Number(!piece.startsOnVertex), endsAtCut ? -1 : undefined)) {
    if ((source & 3) === 0) yield;
    const [half] = halvesOf(arc.path.cubics[source]);
    const foot = footOnCubic(piece.cubic, endOf(half), tolerance);
    if (!foot || foot.t % 1 === 0 || chordLength(half) === 0) continue;
    const angle = Math.abs(turnBetween(endAngle(half), endAngle(partOf(piece.cubic, 0, foot.t))));
    if (angle < least) [best, least] = [{ position: source + 0.5, anchor: "direction" }, angle];
  }
  return best;
}
