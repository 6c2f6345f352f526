/**
 * Matches the uneven knots of a spline one after the other: by moving the parts around a knot, or else with a bridge.
 * After each step the spline is proved and fair, and a knot that was matched stays so.
 */
import type { Workspace } from "../modes/fewest-points/solver/workspace";
import type { Steps } from "../steps";
import { type Bridge, bridgeAt, bridged, stubAt } from "./bridge";
import type { Guide } from "./guide";
import { measure, measureClosely } from "./marks";
import { rowAround } from "./rows";
import { type Knot, Part } from "./spline";
import { TIED_MARGIN, tiesOf } from "./ties";
import { Trials } from "./trial";

/** The parts that move on each side of a knot: one is quick, and two have more freedom. */
const MARGINS = [1, 2];
/** Two parts a side do not mend what one leaves this far off. */
const FAR_MISS = 3;
/** Below a half, so that the bridges at the two ends of a part leave some of it. Each next one is half as long. */
const LONGEST_REACH = 0.45;
const REACHES = 7;
/** The longest bridges stray, and are relaxed with their neighbours. */
const RELAXED_REACHES = 2;
/** Two parts are tried as one only if a first guess at it is this near. */
const NEAR_GUESS = 12;

export class Repair {
  private readonly trials: Trials;

  constructor(
    private readonly guide: Guide,
    /** How many more parts there may be. */
    private spare: number,
    private readonly keepsSymmetry: boolean,
    private readonly workspace: Workspace,
  ) {
    this.trials = new Trials(guide, workspace);
  }

  /** Takes knots in their order along the spline that starts at `first`. Yields how far it is. */
  *run(uneven: readonly Knot[], first: Knot): Steps<void> {
    let done = 0;
    const ties = this.keepsSymmetry ? yield* tiesOf(uneven) : uneven.map((knot) => [[knot]]);
    for (const tie of ties) {
      const mayGrow = this.spare >= tie.reduce((sum, group) => sum + group.length, 0);
      for (const group of tie) {
        if (!(yield* this.movesTo(group)) && mayGrow) yield* this.bridge(group);
        if (this.workspace.isTiredAfter(1)) yield (done + 1) / uneven.length;
        done += group.length;
      }
    }
    if (!this.keepsSymmetry) yield* this.thin(first);
  }

  /** A bound for a part that was left as given. One at the very edge of its limit is moved in, and then has its own. */
  *provedAgain(part: Part): Steps<number | undefined> {
    if (part.start.after !== part) return 0;
    if (this.workspace.isTiredAfter(2 * (part.to - part.from))) yield;
    this.guide.mark(part);
    measureClosely([part]);
    const bound = this.guide.prove(part, 1, [])?.distance;
    if (bound !== undefined || part.origin.isHeld) return bound;
    const knots = [part.start, part.end].filter((knot) => knot.isSmooth);
    const old = knots.length > 0 ? rowAround(knots, 1) : [part];
    const isMoved = yield* this.trials.adopts({ old, parts: old.map((other) => other.copy()), knots: [] }, true);
    return isMoved ? 0 : undefined;
  }

  private *movesTo(knots: readonly Knot[]): Steps<boolean> {
    let tried = 0;
    for (const margin of this.keepsSymmetry ? [TIED_MARGIN] : MARGINS) {
      const old = rowAround(knots, margin);
      if (old.length === tried) break;
      if (yield* this.trials.adopts({ old, parts: old.map((part) => part.copy()), knots }, true)) return true;
      if (!(this.trials.error < FAR_MISS)) break;
      tried = old.length;
    }
    return false;
  }

  private *bridge(knots: readonly Knot[]): Steps<void> {
    const old = rowAround(knots, this.keepsSymmetry ? TIED_MARGIN : 1);
    for (let halvings = 0; halvings < REACHES; halvings++) {
      for (const relaxes of halvings < RELAXED_REACHES ? [true, false] : [false]) {
        const bridges = new Map<Knot, Bridge>();
        for (const knot of knots) {
          yield;
          const reach = LONGEST_REACH / 2 ** halvings;
          const bridge = bridgeAt(knot, reach) ?? (relaxes ? stubAt(knot, reach) : undefined);
          if (bridge) bridges.set(knot, bridge);
        }
        if (bridges.size < knots.length) break;
        if (!(yield* this.trials.adopts({ old, parts: bridged(old, bridges, this.guide), knots }, relaxes))) continue;
        this.spare -= knots.length;
        return;
      }
    }
  }

  /** A bridge brings more freedom than its knot needed, so a knot near it can often go again. */
  private *thin(first: Knot): Steps<void> {
    for (let a = first.after as Part; a.end !== first && a.end.after;) {
      if (this.workspace.isTiredAfter(1)) yield;
      const b = a.end.after;
      const isNearBridge = a.start.piece < 0 || a.end.piece < 0 || b.end.piece < 0;
      const isGone = isNearBridge && !a.end.isPinned && a.end.isMatched && (yield* this.unites(a, b));
      if (isGone && (b.end === first || !b.end.after)) return;
      a = (isGone ? b.end.after : b) as Part;
    }
  }

  private *unites(a: Part, b: Part): Steps<boolean> {
    // Were the two cut from one cubic, their handles at the cut would be in the ratio of their intervals.
    const [united] = [b.startHandle / a.endHandle, b.size / a.size]
      .map((ratio) => {
        const part = new Part(a.origin, a.start, b.end, a.startHandle * (1 + ratio), b.endHandle * (1 + 1 / ratio));
        this.guide.mark(part.lying(a.from, b.to));
        measure([part]);
        return part;
      })
      .sort((p, q) => p.error - q.error);
    if (!(united.error < NEAR_GUESS)) return false;
    const old = rowAround([a.end], MARGINS[1]);
    const parts = old.filter((part) => part !== b).map((part) => (part === a ? united : part.copy()));
    return yield* this.trials.adopts({ old, parts, knots: [] }, true);
  }
}
