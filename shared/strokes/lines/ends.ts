/**
 * Finishes the loose ends of spines. Each goes on along its line or circle until it meets another line, or reaches its
 * cap. A pivot that no line reaches is a dot.
 */
import { BoxIndex } from "../../geometry/box-index";
import { boxAround } from "../../geometry/hull";
import { angleFrom, type Vector } from "../../geometry/point";
import { Support } from "../../modes/clean/support";
import { nearestLevel } from "../../path/path";
import type { Steps } from "../../steps";
import type { EdgeGrid } from "../edge-grid";
import type { Ink } from "../outline/ink";
import { DOT_LENGTH, LONGEST_HIDDEN, MEETING_GAP, SIDE_SPACING } from "../parameters";
import {
  addSpineEdges,
  type LineCap,
  polylineLength,
  type Spine,
  type SpinePoint,
  spinePoint,
  walkedBack,
} from "./spine";
import { aheadOn, holdsCourse, holdsStep, pointsAhead, type Tip, tipsOf } from "./tips";

interface Ending {
  /** How far the tip goes on. Below 0 it goes back. */
  readonly length: number;
  readonly place: Vector;
  readonly cap: LineCap | undefined;
}

/** A cap is probed along the line, and this far to each side of it. */
const CAP_PROBE = 0.7;
/** How much further a round cap reaches along the line than at those sides. */
const ROUND_SAG = 1 - Math.sqrt(1 - CAP_PROBE ** 2);
/** A line that has met another goes on to a cap that is at most this much further. A longer stub shows its sides. */
const LONGEST_HIDDEN_STUB = 2;
/** So much of a line after an arc passes for part of the arc. */
const EXTREME_REACH = 0.7;
/** A line cannot meet itself within so many edges of its end. */
const OWN_EDGES = 8;

/** `lines` starts empty, and gets the edges of the result. */
export function* finishedSpines(
  spines: readonly Spine[],
  pivots: readonly Vector[],
  lines: EdgeGrid,
  ink: Ink,
): Steps<Spine[]> {
  const ownEdges: number[] = [];
  for (const { points, closed } of spines) {
    ownEdges.push(lines.count);
    addSpineEdges(lines, points, closed);
    ownEdges.push(lines.count - 1);
  }
  const isOnLine = ({ x, y }: Vector): boolean => lines.nearest(x, y, MEETING_GAP) < MEETING_GAP;
  const index = yield* BoxIndex.of(pivots.length, (i) => boxAround(pivots[i], MEETING_GAP));
  const endingOf = (tip: Tip): Ending => {
    const [first, last] = [ownEdges[tip.end & ~1], ownEdges[tip.end | 1]];
    const isOther = (edge: number): boolean =>
      edge < first || edge > last || Math.abs(edge - ownEdges[tip.end]) >= OWN_EDGES;
    const pivotNear = (point: Vector, isOwn: boolean): Vector | undefined =>
      index
        .all(boxAround(point, 0))
        .map((i) => pivots[i])
        .find((pivot) => isOwn || !isOnLine(pivot));
    return walkOn(tip, ink, lines, isOther, pivotNear);
  };
  const open = tipsOf(spines, ink).map((tip) => straightenedAtExtreme(tip, ink));
  const trials: { tip: Tip; ending: Ending }[] = [];
  for (const tip of open) {
    trials.push({ tip, ending: endingOf(tip) });
    yield;
  }
  const finished = spines.map((spine) => ({ ...spine, caps: [] as (LineCap | undefined)[] }));
  for (const { tip, ending: first } of trials.sort((a, b) => a.ending.length - b.ending.length)) {
    // A long way may now meet a line that a shorter one has added.
    const { length, place, cap } = first.length > 2 * MEETING_GAP ? endingOf(tip) : first;
    const spine = finished[tip.end >> 1];
    const { x, y, wayX, wayY } = aheadOn(tip.support, length);
    // What the support misses the end by is spread over the way.
    const added = pointsAhead(tip.support, length).map((point, i, all) => {
      const share = (i + 1) / (all.length + 1);
      return { ...point, x: point.x + share * (place.x - x), y: point.y + share * (place.y - y) };
    });
    added.push(spinePoint(place, wayX, wayY));
    const points = tip.end & 1 ? spine.points.slice() : walkedBack(spine.points);
    const isPast = (point: Vector): boolean =>
      (place.x - point.x) * wayX + (place.y - point.y) * wayY < SIDE_SPACING / 2;
    while (added.length === 1 && points.length > 1 && isPast(points[points.length - 1])) points.pop();
    if (length > 0) addSpineEdges(lines, [tip.support, ...added]);
    spine.points = tip.end & 1 ? points.concat(added) : walkedBack(points.concat(added));
    spine.caps[tip.end & 1] = cap;
    yield;
  }
  const dots: Spine[] = [];
  for (const pivot of pivots) {
    if (isOnLine(pivot)) continue;
    dots.push(stubTo(pivot, lines, ink) ?? dotAt(pivot));
    addSpineEdges(lines, dots[dots.length - 1].points);
  }
  // A scrap of line whose two ends went to one place is a dot there, if a cap shows at all.
  const kept: Spine[] = [];
  for (const spine of finished) {
    if (polylineLength(spine.points) >= SIDE_SPACING / 2) kept.push(spine);
    else if (spine.caps.includes("ROUND")) kept.push(dotAt(spine.points[0]));
  }
  return kept.concat(dots);
}

/**
 * A fillet ends where it is level or upright. So an arc that is hidden just there goes on straight, if the ink
 * lets it.
 */
function straightenedAtExtreme(tip: Tip, ink: Ink): Tip {
  const { support, room } = tip;
  const level = nearestLevel(support.angle);
  const ahead = (level - support.angle) / support.curvature;
  if (!(ahead > -EXTREME_REACH && ahead < EXTREME_REACH / 2)) return tip;
  const line = Support.line(support, level);
  return holdsCourse(ink, line, pointsAhead(line, 1), room) ? { ...tip, support: line } : tip;
}

function walkOn(
  { support, room }: Tip,
  ink: Ink,
  lines: EdgeGrid,
  isOther: (edge: number) => boolean,
  pivotNear: (point: Vector, isOwn: boolean) => Vector | undefined,
): Ending {
  let meeting: (Ending & { gap: number }) | undefined;
  let hasPassed = false;
  let reached = 0;
  let before: Vector = support;
  for (let length = 0; length <= LONGEST_HIDDEN; length += SIDE_SPACING) {
    const point = aheadOn(support, length);
    if (length > 0 && !holdsStep(ink, before, point, room)) break;
    if (meeting && length > meeting.length + LONGEST_HIDDEN_STUB) break;
    [before, reached] = [point, length];
    const pivot = pivotNear(point, length <= MEETING_GAP);
    if (pivot) {
      const along = support.lengthBetween(support, pivot, length);
      return { length: along, place: along > 2 * MEETING_GAP ? pivot : aheadOn(support, along), cap: "ROUND" };
    }
    const gap: number = hasPassed ? Infinity : lines.nearest(point.x, point.y, MEETING_GAP, isOther);
    if (gap < (meeting?.gap ?? MEETING_GAP)) meeting = { ...meetingWith(lines, point, length), gap };
    else hasPassed = meeting !== undefined;
  }
  return meeting ?? capFrom(aheadOn(support, reached), reached, ink);
}

/** Where a point, carried straight on, meets the edge that was last found. If they are all but parallel, its foot. */
function meetingWith(lines: EdgeGrid, point: SpinePoint, length: number): Ending {
  const { x, y } = lines.directionOf(lines.edge);
  const ahead = ((lines.x - point.x) * y - (lines.y - point.y) * x) / (point.wayX * y - point.wayY * x);
  if (!(Math.abs(ahead) <= MEETING_GAP)) return { length, place: { x: lines.x, y: lines.y }, cap: undefined };
  const place = { x: point.x + ahead * point.wayX, y: point.y + ahead * point.wayY };
  return { length: length + ahead, place, cap: undefined };
}

/** The end of a line whose ink stops soon after a point: a round cap if the ink falls away at its sides. */
function capFrom(point: SpinePoint, length: number, ink: Ink): Ending {
  const { wayX, wayY } = point;
  const most = 2 + CAP_PROBE;
  const [left, middle, right] = [-CAP_PROBE, 0, CAP_PROBE].map((side) => {
    const from = { x: point.x - side * wayY, y: point.y + side * wayX };
    // Where the end is cut on a slant, one side may be past it already.
    const behind = ink.grid.entry(from.x, from.y, -wayX, -wayY, 1);
    const isPast = behind < 1 && ink.depth(from, -wayX, -wayY, behind) >= behind;
    return isPast ? -behind : ink.depth(from, wayX, wayY, most);
  });
  // Another stroke may hide one side.
  const sides = Math.max(left, right) > middle + 1 ? Math.min(left, right) : (left + right) / 2;
  const isRound = middle - sides > ROUND_SAG / 2;
  const ahead = middle > 1 + CAP_PROBE ? 0 : isRound ? middle - 1 : middle;
  const place = { x: point.x + ahead * wayX, y: point.y + ahead * wayY };
  return { length: length + ahead, place, cap: middle > 1 + CAP_PROBE ? undefined : isRound ? "ROUND" : "NONE" };
}

/** A pivot that a stroke leads to from a line is the cap of a stub, whose sides were too short to show. */
function stubTo(pivot: Vector, lines: EdgeGrid, ink: Ink): Spine | undefined {
  const length = lines.nearest(pivot.x, pivot.y, LONGEST_HIDDEN_STUB + MEETING_GAP);
  if (lines.edge < 0) return undefined;
  const support = Support.line(lines, angleFrom(lines, pivot));
  const points = [aheadOn(support, 0), ...pointsAhead(support, length), aheadOn(support, length)];
  return holdsCourse(ink, support, points, 1 - ink.grain.slack)
    ? { points, closed: false, caps: [undefined, "ROUND"] }
    : undefined;
}

function dotAt({ x, y }: Vector): Spine {
  const points = [0, DOT_LENGTH].map((by) => spinePoint({ x: x + by, y }, 1, 0));
  return { points, closed: false, caps: ["ROUND", "ROUND"] };
}
