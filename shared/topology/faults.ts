/**
 * Finds the spans that break the input's topology: those that cross or touch where the input did not, or have jumped
 * over a shape. Close pairs are intersected by subdivision, and each intersection is matched with one of the input. A
 * crossing that has vanished is no fault.
 */
import { type PairVisitor, type PaddedCubic, visitClosePairs } from "../geometry/close-pairs";
import { endOf, footOnCubic, lineBetween, placeOn, startOf } from "../geometry/hull";
import { type Intersection, intersectionsOf, selfIntersectionsOf } from "../geometry/intersections";
import { distanceBetween, type Vector } from "../geometry/point";
import type { Hindrance } from "../scene/hindrance";
import { isTimeToYield, type Steps } from "../steps";
import type { Fills } from "./fills";
import {
  clearanceOf,
  CONTACT,
  contactsNear,
  freeEndsOf,
  hadCrossingNear,
  type InputIntersection,
  slideOf,
  precisionFor,
} from "./input-intersections";
import { hasChangedSides } from "./sides";
import { currentOf, type Span, type TopoArc } from "./topo-arc";

/** From the mildest: fit the span again with new anchors, fit it within a finer tolerance, or restore the input. */
const REMEDIES = ["repeat", "tighten", "restore"] as const;
export type Remedy = (typeof REMEDIES)[number];

/** The strongest remedy that has been asked for each span, and why. Exact spans are never entered. */
export class Faults extends Map<Span, Remedy> {
  readonly hindrances = new Map<Span, Hindrance>();

  add(span: Span, remedy: Remedy, hindrance: Hindrance = "crossing"): void {
    const known = this.get(span);
    if (span.isExact || (known && REMEDIES.indexOf(remedy) <= REMEDIES.indexOf(known))) return;
    this.set(span, remedy).hindrances.set(span, hindrance);
    for (const host of span.hosts ?? []) this.add(currentOf(host), remedy === "repeat" ? "tighten" : remedy, hindrance);
  }
}

/** A span, or a probe: the middle point of a span, which must stay on its side of the arcs around it. */
interface Item extends PaddedCubic {
  readonly span: Span;
  readonly probe?: { readonly at: number; readonly place: Vector };
}

/** In tolerances: the smallest cell of the search for close pairs. A fit can move a span through all of it. */
const SMALLEST_CELL = 2;
/** A span in this many conflicts is restored at once, as a finer fit is unlikely to clear them all. */
const MOST_CONFLICTS = 8;
/** Of two spans in conflict, one with less than this share of the other's deviation is left as it is. */
const BLAMELESS_SHARE = 0.4;

export class FaultFinder implements PairVisitor<Item> {
  private faults = new Faults();
  /**
   * A crossing of the input excuses only one crossing of the fit. This maps it to the two spans that have claimed it.
   */
  private readonly claims = new Map<string, readonly Span[]>();
  /** By fit of an arc, the indices of the cubics that it has left unchanged. */
  private readonly exact = new WeakMap<readonly Span[], ReadonlySet<number>>();
  private readonly conflictCounts = new Map<Span, number>();
  /**
   * These become faults only after all pairs, so that `pinTouch` can still see which spans are merely to be repeated.
   */
  private conflicts: (readonly [Span, Span])[] = [];
  private readonly sidesSeen = new Set<string>();

  constructor(
    private readonly arcs: readonly TopoArc[],
    private readonly fills: Fills,
  ) {}

  /** Adds the faults that involve a span which is new since the last call. */
  *addTo(faults: Faults): Steps<void> {
    this.faults = faults;
    this.conflicts = [];
    this.sidesSeen.clear();
    if (!this.arcs.some(({ spans }) => spans.some(({ state }) => state === "new"))) return;
    const startsOver = yield* this.isQuickerAfresh();
    if (startsOver) for (const known of [this.claims, this.conflictCounts]) known.clear();
    const items: Item[] = [];
    for (const arc of this.arcs) {
      const [margin, grain] = [clearanceOf(arc), SMALLEST_CELL * arc.contour.tolerance];
      for (const [at, span] of arc.spans.entries()) {
        if ((items.length & 31) === 0) yield;
        const { cubic, source, startsOnVertex, deviation } = span.piece;
        const isNew = startsOver ? !span.isExact : span.state === "new";
        span.state = "checked";
        // The margin includes the deviation, as a fit can only have jumped over a probe that is this near.
        const reach = margin + (this.arcs.length > 1 ? deviation.distance : 0);
        items.push({ cubic, margin: reach, grain, isNew, span });
        if (isNew && !span.isExact) {
          const loops = selfIntersectionsOf(cubic, precisionFor(arc, arc));
          if (loops.length > 0) yield* this.judge(span, span, loops);
        }
        // Without crossing, an arc can change sides only where it touches another, which is at an anchor.
        if (this.arcs.length === 1 || (at > 0 && !(startsOnVertex && arc.path.anchors.has(source)))) continue;
        const place = placeOn(cubic, 0.5);
        const dot = lineBetween(place, place);
        items.push({ cubic: dot, margin: reach, grain, isNew, span, probe: { at, place } });
      }
    }
    yield* visitClosePairs(items, this);
    for (const [turn, [a, b]] of this.conflicts.entries()) {
      if (isTimeToYield(turn)) yield;
      const most = Math.max(a.piece.deviation.distance, b.piece.deviation.distance);
      for (const span of [a, b]) {
        if (span.piece.deviation.distance >= BLAMELESS_SHARE * most) this.faults.add(span, "tighten");
      }
    }
  }

  /**
   * Whether fewer spans are inexact than new, as after a pile of paths has been restored. Every fault involves an
   * inexact span, so it is then quicker to forget all claims and check just those.
   */
  private *isQuickerAfresh(): Steps<boolean> {
    let [balance, turn] = [0, 0];
    for (const { spans } of this.arcs) {
      for (const { isExact, state } of spans) {
        if (isTimeToYield(turn++)) yield;
        balance += Number(state === "new") - Number(!isExact);
      }
    }
    return balance > 0;
  }

  pair(a: Item, b: Item): Steps<void> | undefined {
    const isLostA = this.faults.get(a.span) === "restore";
    const isLostB = this.faults.get(b.span) === "restore";
    if (isLostA) a.isNew = false;
    if (isLostB) b.isNew = false;
    if (isLostA || isLostB) return undefined;
    if (a.span === b.span || (a.probe && b.probe)) return undefined;
    if (a.probe || b.probe) return a.probe ? this.watchSide(a, b) : this.watchSide(b, a);
    if (a.span.isExact && b.span.isExact) return undefined;
    const intersections = intersectionsOf(a.cubic, b.cubic, precisionFor(a.span.arc, b.span.arc));
    return intersections.length > 0 ? this.judge(a.span, b.span, intersections) : undefined;
  }

  /** Too many spans lie beside this one to check it, so it is restored. */
  overwhelmed(item: Item): void {
    this.faults.add(item.span, "restore");
    if (!item.span.isExact) item.isNew = false;
  }

  private *watchSide({ span, probe, margin }: Item, other: Item): Steps<void> {
    const { arc } = other.span;
    if (!probe || arc === span.arc || (span.isExact && other.span.isExact)) return;
    if (!footOnCubic(other.cubic, probe.place, margin + other.margin)) return;
    const key = `${span.arc.id} ${probe.at} ${arc.id}`;
    const isCleared = this.sidesSeen.has(key);
    if (isCleared || !(yield* hasChangedSides(span.arc, probe.at, probe.place, arc))) this.sidesSeen.add(key);
    else if (yield* this.shows(span.arc, arc, probe.place)) this.blame(span, other.span);
  }

  /** Whether it can be seen which of two arcs lies on which side at a place. */
  private *shows(a: TopoArc, b: TopoArc, place: Vector): Steps<boolean> {
    if (this.fills.isEmpty) return true;
    const onA = (yield* a.input()).nearest(place, slideOf(a, b));
    const onB = onA && (yield* b.input()).nearest(onA, slideOf(a, b));
    return !onA || !onB || this.fills.shows({ ...onA, arc: a }, { ...onB, arc: b }, true);
  }

  /** Matches the intersections of two spans with the input's, crossings first. One without a match is a conflict. */
  private *judge(a: Span, b: Span, intersections: readonly Intersection[]): Steps<void> {
    const { near, flat } = precisionFor(a.arc, b.arc);
    const reach = slideOf(a.arc, b.arc);
    const [endsA, endsB] = [a, b].map(({ piece }) => [startOf(piece.cubic), endOf(piece.cubic)]);
    const [joints, tips] = [endsA.concat(endsB), freeEndsOf(a.arc).concat(freeEndsOf(b.arc))];
    const isNear = (place: Vector, places: readonly Vector[], distance: number): boolean =>
      places.some((other) => distanceBetween(place, other) <= distance);
    const crosses = (at: Intersection): boolean => at.crosses && !isNear(at, joints, flat) && !isNear(at, tips, near);
    // Near a common end or a matched intersection the two must come close, and that is no new contact.
    const settled = endsA.filter((end) => isNear(end, endsB, 0));
    for (const intersection of [
      ...intersections.filter(crosses),
      ...intersections.filter((other) => !crosses(other)),
    ]) {
      if (!crosses(intersection) && isNear(intersection, settled, reach)) continue;
      settled.push(intersection);
      const take = (crossing: InputIntersection): boolean => !crosses(intersection) || this.claim(a, b, crossing);
      if (!(yield* this.shows(a.arc, b.arc, intersection))) continue;
      if (yield* hadCrossingNear(a.arc, b.arc, intersection, take)) continue;
      const contacts = yield* contactsNear(a.arc, b.arc, intersection);
      if (contacts.length === 0) return this.blame(a, b);
      if (!crosses(intersection)) continue;
      const ranAlong = contacts.some((contact) => distanceBetween(contact, contacts[0]) >= reach / 2);
      if (ranAlong && !isNear(intersection, tips, reach)) return this.blame(a, b);
      return this.pinTouch(a, b, intersection, contacts) ? undefined : this.blame(a, b);
    }
  }

  /** Claims a crossing of the input for two spans, unless other spans of the fit already have it. */
  private claim(a: Span, b: Span, { x, y, sources }: InputIntersection): boolean {
    // Two cubics that are as they were still have their crossing.
    if (this.exactIn(a.arc).has(sources[0]) && this.exactIn(b.arc).has(sources[1])) return false;
    const key = `${a.arc.id} ${b.arc.id} ${x} ${y}`;
    const isFree = !this.claims.get(key)?.every(({ state }) => state !== "replaced");
    if (isFree) this.claims.set(key, [a, b]);
    return isFree;
  }

  private exactIn({ spans }: TopoArc): ReadonlySet<number> {
    const known = this.exact.get(spans);
    const sources = known ?? new Set(spans.filter(({ piece }) => piece.isOriginal).map(({ piece }) => piece.source));
    if (!known) this.exact.set(spans, sources);
    return sources;
  }

  /**
   * Two arcs that touched may cross at any tolerance, so the touch is pinned instead: its vertex, or both ends of its
   * cubic. Returns false if that adds no anchor.
   */
  private pinTouch(a: Span, b: Span, intersection: Vector, contacts: readonly InputIntersection[]): boolean {
    const touch = contacts.reduce((best, next) =>
      distanceBetween(next, intersection) < distanceBetween(best, intersection) ? next : best,
    );
    let isPinned = false;
    for (const [side, span] of [a, b].entries()) {
      const { arc } = span;
      const source = touch.sources[side];
      const cubic = arc.path.cubics[source];
      const gaps = [startOf(cubic), endOf(cubic)].map((end) => distanceBetween(end, touch));
      const atVertex = gaps.findIndex((gap) => gap <= CONTACT * arc.contour.tolerance);
      for (const end of atVertex < 0 ? [0, 1] : [atVertex]) {
        if (span.isExact || !arc.pin(source + end)) continue;
        this.faults.add(span, "repeat");
        isPinned = true;
      }
    }
    return isPinned || this.faults.get(a) === "repeat" || this.faults.get(b) === "repeat";
  }

  private blame(a: Span, b: Span): void {
    this.conflicts.push([a, b]);
    for (const span of [a, b]) {
      const count = (this.conflictCounts.get(span) ?? 0) + 1;
      this.conflictCounts.set(span, count);
      if (count >= MOST_CONFLICTS) this.faults.add(span, "restore");
    }
  }
}
