/**
 * Makes the knots of a spline G2 greedily, one after the other: by moving the segments around a knot, or else with a
 * bridge. After each step the spline is proved and fair, and matched knots stay matched, so it may stop anywhere.
 */
import type { Workspace } from "../modes/fewest-points/solver/workspace";
import type { Steps } from "../steps";
import { type Bridge, bridgeAt, bridged, stubAt } from "./bridge";
import type { Guide } from "./guide";
import { measure, measureClosely } from "./samples";
import { stretchAround } from "./stretches";
import { type FairingKnot, SplineSegment } from "./spline";
import { byEqualJumps, groupsOf, SYMMETRIC_MARGIN } from "./symmetric-order";
import { Trials } from "./trial";

/** How many segments move on each side of a knot, in the order tried: one is quick, and two have more freedom. */
const MARGINS = [1, 2];
/** As a share of the limit: after a trial with a larger error, a wider margin is not tried. */
const FAR_MISS = 3;
/** The longest bridge, as a share of a segment's parameter. Below a half, so that two bridges leave some of it. */
const LONGEST_REACH = 0.45;
/** How many lengths of bridge are tried, each half the one before. */
const REACHES = 7;
/** This many of the longest bridges are also tried with their neighbours relaxed, as alone they stray. */
const RELAXED_REACHES = 2;
/** Two segments are tried as one only if the first guess is within this many times the limit. */
const NEAR_GUESS = 12;

export class Repair {
  private readonly trials: Trials;

  constructor(
    private readonly guide: Guide,
    /** How many more segments there may be. */
    private spare: number,
    private readonly keepsSymmetry: boolean,
    private readonly workspace: Workspace,
  ) {
    this.trials = new Trials(guide, workspace);
  }

  /** Takes knots in their order along the spline that starts at `first`. Yields how far it is. */
  *run(unmatched: readonly FairingKnot[], first: FairingKnot): Steps<void> {
    let done = 0;
    const batches = this.keepsSymmetry ? yield* byEqualJumps(unmatched) : unmatched.map((knot) => [knot]);
    for (const batch of batches) {
      const mayGrow = this.spare >= batch.length;
      for (const group of this.keepsSymmetry ? groupsOf(batch) : [batch]) {
        if (!(yield* this.movesTo(group)) && mayGrow) yield* this.bridge(group);
        if (this.workspace.isTiredAfter(1)) yield (done + 1) / unmatched.length;
        done += group.length;
      }
    }
    if (!this.keepsSymmetry) yield* this.thin(first);
  }

  /**
   * A new bound for an unchanged segment. If that fails it is relaxed, and gives 0, as it then carries its own bound.
   */
  *provedAgain(segment: SplineSegment): Steps<number | undefined> {
    if (segment.start.after !== segment) return 0;
    if (this.workspace.isTiredAfter(2 * (segment.to - segment.from))) yield;
    this.guide.sample(segment);
    measureClosely([segment]);
    const bound = this.guide.prove(segment, 1, [])?.distance;
    if (bound !== undefined || segment.origin.isHeld) return bound;
    const knots = [segment.start, segment.end].filter((knot) => knot.isSmooth);
    const old = knots.length > 0 ? stretchAround(knots, 1) : [segment];
    const isMoved = yield* this.trials.adopts({ old, segments: old.map((other) => other.copy()), knots: [] }, true);
    return isMoved ? 0 : undefined;
  }

  private *movesTo(knots: readonly FairingKnot[]): Steps<boolean> {
    let tried = 0;
    for (const margin of this.keepsSymmetry ? [SYMMETRIC_MARGIN] : MARGINS) {
      const old = stretchAround(knots, margin);
      if (old.length === tried) break;
      if (yield* this.trials.adopts({ old, segments: old.map((segment) => segment.copy()), knots }, true)) return true;
      if (!(this.trials.error < FAR_MISS)) break;
      tried = old.length;
    }
    return false;
  }

  private *bridge(knots: readonly FairingKnot[]): Steps<void> {
    const old = stretchAround(knots, this.keepsSymmetry ? SYMMETRIC_MARGIN : 1);
    for (let halvings = 0; halvings < REACHES; halvings++) {
      for (const relaxes of halvings < RELAXED_REACHES ? [true, false] : [false]) {
        const bridges = new Map<FairingKnot, Bridge>();
        for (const knot of knots) {
          yield;
          const reach = LONGEST_REACH / 2 ** halvings;
          const bridge = bridgeAt(knot, reach) ?? (relaxes ? stubAt(knot, reach) : undefined);
          if (bridge) bridges.set(knot, bridge);
        }
        if (bridges.size < knots.length) break;
        if (!(yield* this.trials.adopts({ old, segments: bridged(old, bridges, this.guide), knots }, relaxes)))
          continue;
        this.spare -= knots.length;
        return;
      }
    }
  }

  /** Knot removal. A bridge brings more freedom than its knot needed, so a knot near it can often go again. */
  private *thin(first: FairingKnot): Steps<void> {
    for (let a = first.after as SplineSegment; a.end !== first && a.end.after;) {
      if (this.workspace.isTiredAfter(1)) yield;
      const b = a.end.after;
      const isNearBridge = a.start.piece < 0 || a.end.piece < 0 || b.end.piece < 0;
      const isGone = isNearBridge && !a.end.isPinned && a.end.isMatched && (yield* this.unites(a, b));
      if (isGone && (b.end === first || !b.end.after)) return;
      a = (isGone ? b.end.after : b) as SplineSegment;
    }
  }

  private *unites(a: SplineSegment, b: SplineSegment): Steps<boolean> {
    // Were the two cut from one cubic, their handles at the cut would be in the ratio of their intervals.
    const [united] = [b.startHandle / a.endHandle, b.size / a.size]
      .map((ratio) => {
        const segment = new SplineSegment(
          a.origin,
          a.start,
          b.end,
          a.startHandle * (1 + ratio),
          b.endHandle * (1 + 1 / ratio),
        );
        this.guide.sample(segment.lying(a.from, b.to));
        measure([segment]);
        return segment;
      })
      .sort((p, q) => p.error - q.error);
    if (!(united.error < NEAR_GUESS)) return false;
    const old = stretchAround([a.end], MARGINS[1]);
    const segments = old.filter((segment) => segment !== b).map((segment) => (segment === a ? united : segment.copy()));
    return yield* this.trials.adopts({ old, segments, knots: [] }, true);
  }
}
