/** Puts new parts in the place of a row, if they are G2, fair and proved. If not, the spline stays as it was. */
import { handlesCross } from "../modes/fewest-points/solver/bump-guard";
import type { Workspace } from "../modes/fewest-points/solver/workspace";
import type { Steps } from "../steps";
import { ceilingOf, isAsFair, peakOf } from "./bending";
import type { Guide } from "./guide";
import { isEven } from "./joints";
import { measureClosely } from "./marks";
import { relax } from "./relax";
import { lastOf, partAt, type Row } from "./rows";
import type { Knot } from "./spline";

/** How often a row is relaxed, with what the last time showed: a spike, or a place that the marks missed. */
const MOST_TRIES = 4;

export interface Change {
  readonly old: Row;
  /** Between the same two knots. They are the trial's own. */
  readonly parts: Row;
  /** The knots that become matched. */
  readonly knots: readonly Knot[];
}

export class Trials {
  /** How far the last trial that failed was from the guide. */
  error = 0;

  constructor(
    private readonly guide: Guide,
    private readonly workspace: Workspace,
  ) {}

  *adopts(change: Change, relaxes: boolean): Steps<boolean> {
    const { parts, knots } = change;
    const poses = parts.map(({ end }) => ({ x: end.x, y: end.y, arriving: end.arriving, leaving: end.leaving }));
    for (const knot of knots) knot.isMatched = true;
    const holds = yield* this.holds(change, relaxes);
    for (const knot of knots) knot.isMatched = holds;
    parts.forEach((part, i) => {
      part.marks = [];
      if (holds) part.link();
      else Object.assign(part.end, poses[i]);
    });
    return holds;
  }

  private *holds({ old, parts }: Change, relaxes: boolean): Steps<boolean> {
    const { guide } = this;
    const mayCross = old.some((part) => handlesCross(part.cubic));
    const missed: number[] = [];
    for (let tries = relaxes ? MOST_TRIES : 1; tries > 0; tries--) {
      for (const part of parts) guide.mark(part, missed);
      this.error = relaxes ? yield* relax(parts, this.workspace) : measureClosely(parts);
      if (!(this.error <= 1) || hasJump(parts)) return false;
      guide.locate(parts);
      const spikes = capSpikes(parts);
      if (spikes === "stubborn") return false;
      if (spikes === "capped") continue;
      if (!mayCross && parts.some((part) => handlesCross(part.cubic))) return false;
      if (!isAsFair(parts, old)) return false;
      for (const part of parts) {
        if (this.workspace.isTiredAfter(part.marks.length + 2 * (part.to - part.from))) yield;
        part.deviation = guide.prove(part, part.origin.limit, missed);
      }
      if (parts.every((part) => part.deviation)) return true;
      // A proof stops at the first place that fails, which is another one in a mirror image.
      if (parts[0].origin.isEvenHanded) return false;
    }
    return false;
  }
}

function hasJump(row: Row): boolean {
  for (let i = 0; i <= row.length; i++) {
    const [before, after] = [partAt(row, i - 1), partAt(row, i)];
    const knot = i < row.length ? row[i].start : lastOf(row).end;
    if (knot.isMatched && before && after && !isEven(before.cubic, after.cubic)) return true;
  }
  return false;
}

/** Gives each part with a spike its ceiling. A spike that is there in spite of one is stubborn. */
function capSpikes(row: Row): "none" | "capped" | "stubborn" {
  let found: "none" | "capped" = "none";
  for (let i = 0; i < row.length; i++) {
    const part = row[i];
    const before = part.start.isMatched ? partAt(row, i - 1) : undefined;
    const ceiling = ceilingOf(part, before, part.end.isMatched ? partAt(row, i + 1) : undefined);
    if (peakOf(part) <= ceiling) continue;
    if (part.ceiling < Infinity) return "stubborn";
    part.ceiling = ceiling;
    found = "capped";
  }
  return found;
}
