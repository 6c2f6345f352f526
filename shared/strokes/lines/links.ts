/**
 * Joins spines end to end where other strokes hid the line between them, or where it turns a corner. The medial axis
 * bends toward the middle of a junction. A designer's line does not, so each end goes on along its own line or circle.
 */
import { BoxIndex } from "../../geometry/box-index";
import { arcCubic } from "../../geometry/arc";
import { cubicSlopeAt, norm, turnBetween } from "../../geometry/cubic";
import { boxAround, placeOn } from "../../geometry/hull";
import { angleFrom, distanceBetween, type Vector } from "../../geometry/point";
import { otherEnd } from "../../graph/graph";
import { Support } from "../../modes/clean/support";
import { RIGHT_ANGLE } from "../../path/path";
import type { Steps } from "../../steps";
import type { EdgeGrid } from "../edge-grid";
import type { Ink } from "../outline/ink";
import {
  LONGEST_HIDDEN,
  MEETING_GAP,
  MOST_BRIDGE_TURN,
  PARALLEL_TURN,
  SIDE_SPACING,
  SPLICE_REACH,
} from "../parameters";
import { gridOfSpines, type Spine, type SpinePoint, spinePoint, walkedBack } from "./spine";
import { aheadOn, holdsCourse, pointsAhead, type Tip, tipsOf } from "./tips";

/** A way to join two tips. The cheapest are taken first. */
interface Link {
  readonly from: Tip;
  readonly to: Tip;
  readonly cost: number;
  /** The points between the tips, if the ink holds them. */
  course(): SpinePoint[] | undefined;
}

/** A bridge costs its misfit, and this much for each half-weight of its length. */
const BRIDGE_PRICE = 0.1;
/** A corner may lie this far behind a tip, which the slack lets run past it. */
const MOST_OVERSHOOT = 0.3;

/** First the ends that all but touch, then lines that run on through a junction, and then corners inside one. */
export function* linkedSpines(given: readonly Spine[], ink: Ink): Steps<readonly Spine[]> {
  const spliced = yield* linkedBy(given, ink, SPLICE_REACH, (a, b) => bridgeOf(a, b, ink) ?? shownCornerOf(a, b, ink));
  const bridged = yield* linkedBy(spliced, ink, LONGEST_HIDDEN, (a, b) => bridgeOf(a, b, ink));
  const lines = gridOfSpines(bridged, ink.length);
  return yield* linkedBy(bridged, ink, LONGEST_HIDDEN / 2, (a, b) => cornerOf(a, b, ink, LONGEST_HIDDEN / 2, lines));
}

function* linkedBy(
  spines: readonly Spine[],
  ink: Ink,
  reach: number,
  linkOf: (from: Tip, to: Tip) => Link | undefined,
): Steps<readonly Spine[]> {
  const tips = tipsOf(spines, ink);
  const index = yield* BoxIndex.of(tips.length, (i) => boxAround(tips[i].support, 0));
  const links: Link[] = [];
  for (const from of tips) {
    yield;
    for (const other of index.all(boxAround(from.support, reach))) {
      const to = tips[other];
      if (to.end <= from.end || distanceBetween(from.support, to.support) > reach) continue;
      const link = linkOf(from, to);
      if (link) links.push(link);
    }
  }
  const onward = new Map<number, Onward>();
  for (const link of links.sort((a, b) => a.cost - b.cost)) {
    const points = onward.has(link.from.end) || onward.has(link.to.end) ? undefined : link.course();
    if (!points) continue;
    onward.set(link.from.end, { end: link.to.end, points });
    onward.set(link.to.end, { end: link.from.end, points: walkedBack(points) });
    yield;
  }
  return onward.size > 0 ? chained(spines, onward) : spines;
}

/** A smooth line between two tips whose supports meet halfway, or that lie on one arc. */
function bridgeOf(from: Tip, to: Tip, ink: Ink): Link | undefined {
  const [a, b] = [from.support, to.support];
  const length = distanceBetween(a, b);
  const chord = length > MEETING_GAP ? angleFrom(a, b) : a.angle;
  const leaving = turnBetween(a.angle, chord);
  const arriving = turnBetween(chord, b.angle + Math.PI);
  if (Math.max(Math.abs(leaving), Math.abs(arriving)) > RIGHT_ANGLE) return undefined;
  const [p, q] = [aheadOn(a, length / 2), aheadOn(b, length / 2)];
  const kink = Math.acos(Math.min(1, -p.wayX * q.wayX - p.wayY * q.wayY));
  const aside = Math.abs((q.y - p.y) * p.wayX - (q.x - p.x) * p.wayY);

  // A line may have turned into an arc just before it was hidden, so one support that reaches the other tip will do.
  const misfit = Math.min(bridgeMisfit(kink, aside), misfitAt(from, b), misfitAt(to, a));
  if (misfit === Infinity) return undefined;
  const cost = misfit + BRIDGE_PRICE * length;
  const course = (): SpinePoint[] | undefined => {
    const points = hermitePoints(a, b);
    return holdsCourse(ink, a, points, Math.min(from.room, to.room)) ? points : undefined;
  };
  return { from, to, cost, course };
}

function bridgeMisfit(kink: number, aside: number): number {
  return kink < MOST_BRIDGE_TURN && aside < MEETING_GAP ? kink + aside : Infinity;
}

/** How badly a tip's support misses the start of another. */
function misfitAt({ support }: Tip, other: Support): number {
  const kink = turnBetween(support.angleAt(other) + Math.PI, other.angle);
  return bridgeMisfit(Math.abs(kink), Math.abs(support.offset(other)));
}

/** Points on the cubic between two tips that has their directions, and is an arc if it can be. */
function hermitePoints(a: Support, b: Support): SpinePoint[] {
  const arc = arcCubic(a.x, a.y, b.x, b.y, turnBetween(a.angle, b.angle + Math.PI));
  const handle = norm(arc[2] - a.x, arc[3] - a.y);
  const c = [
    a.x,
    a.y,
    a.x + handle * a.alongX,
    a.y + handle * a.alongY,
    b.x + handle * b.alongX,
    b.y + handle * b.alongY,
    b.x,
    b.y,
  ];
  const parts = Math.round(distanceBetween(a, b) / SIDE_SPACING);
  return Array.from({ length: Math.max(0, parts - 1) }, (_, i) => {
    const t = (i + 1) / parts;
    const x = cubicSlopeAt(c[0], c[2], c[4], c[6], t);
    const y = cubicSlopeAt(c[1], c[3], c[5], c[7], t);
    return spinePoint(placeOn(c, t), x / norm(x, y), y / norm(x, y));
  });
}

/**
 * A corner beyond which neither line could go on. The arms of a slanted crossing come as close, and must run
 * through.
 */
function shownCornerOf(from: Tip, to: Tip, ink: Ink): Link | undefined {
  const miterEdge = 1 / Math.abs(Math.sin(from.support.angle - to.support.angle));
  const most = Math.min(SPLICE_REACH + miterEdge + MEETING_GAP, LONGEST_HIDDEN);
  const stops = ({ support }: Tip): boolean => ink.depth(support, support.alongX, support.alongY, most) < most;
  return stops(from) && stops(to) ? cornerOf(from, to, ink, SPLICE_REACH) : undefined;
}

/** Two tips carried on to where they cross. Neither may pass one of the `lines` on its way, as it would end there. */
function cornerOf(from: Tip, to: Tip, ink: Ink, reach: number, lines?: EdgeGrid): Link | undefined {
  const [a, b] = [from.support, to.support];

  const corner = a.crossing(b, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  // Supports that lie on each other, as do the two ends of one stub, cross anywhere.
  if (!corner || Math.abs(Math.sin(a.angleAt(corner) - b.angleAt(corner))) < Math.sin(PARALLEL_TURN)) return undefined;
  const legs = [a, b].map((support) => support.lengthBetween(support, corner, 0));
  if (!legs.every((leg) => leg >= -MOST_OVERSHOOT && leg <= reach)) return undefined;
  const course = (): SpinePoint[] | undefined => {
    const ways = [from, to].map(({ support, room }, i) => {
      const points = pointsAhead(support, legs[i]);
      const passes = (point: Vector): boolean =>
        distanceBetween(point, corner) > 2 * MEETING_GAP &&
        distanceBetween(point, support) > 2 * MEETING_GAP &&
        !!lines &&
        lines.nearest(point.x, point.y, SIDE_SPACING / 2) < SIDE_SPACING / 2;
      return !points.some(passes) && holdsCourse(ink, support, points, room) ? points : undefined;
    });
    if (
      !ways[0] ||
      !ways[1] ||
      !holdsJoin(ink, corner, a.angleAt(corner), b.angleAt(corner), Math.min(from.room, to.room))
    )
      return undefined;
    return ways[0].concat(spinePoint(corner, 0, 0), walkedBack(ways[1]));
  };
  return { from, to, cost: MEETING_GAP + Math.abs(legs[0]) + Math.abs(legs[1]), course };
}

/** Whether the ink holds at least a bevel where two lines arrive at a corner in these directions. */
function holdsJoin(ink: Ink, corner: Vector, first: number, second: number, room: number): boolean {
  const half = turnBetween(first, second) / 2;
  const bevel = Math.abs(Math.sin(half));
  return ink.depth(corner, Math.cos(first + half), Math.sin(first + half), 1) >= room * bevel - ink.grain.slack;
}

/** The end to which an end is linked, and the points on the way. */
interface Onward {
  readonly end: number;
  readonly points: readonly SpinePoint[];
}

function chained(spines: readonly Spine[], onward: ReadonlyMap<number, Onward>): Spine[] {
  const isTaken = new Uint8Array(spines.length);
  const chains: Spine[] = [];
  const follow = (first: number, closed: boolean): void => {
    const points: SpinePoint[] = [];
    for (let entry: number | undefined = first; entry !== undefined && !isTaken[entry >> 1];) {
      isTaken[entry >> 1] = 1;
      const own = spines[entry >> 1].points;
      const next: Onward | undefined = onward.get(otherEnd(entry));
      for (const point of entry & 1 ? walkedBack(own) : own) points.push(point);
      for (const point of next?.points ?? []) points.push(point);
      entry = next?.end;
    }
    const kept = withoutOvershoots(points, closed);
    if (kept.length > (closed ? 2 : 1)) chains.push({ points: kept, closed });
  };
  for (let end = 0; end < 2 * spines.length; end++) if (!onward.has(end)) follow(end, spines[end >> 1].closed);
  for (let index = 0; index < spines.length; index++) follow(2 * index, true);
  return chains;
}

/** Drops the points beside a corner that lie past it, or too close to it to have a direction from it. */
function withoutOvershoots(points: readonly SpinePoint[], closed: boolean): SpinePoint[] {
  const dropped = new Set<SpinePoint>();
  const count = points.length;
  points.forEach((corner, at) => {
    if (corner.wayX !== 0 || corner.wayY !== 0) return;
    for (const way of [1, -1]) {
      for (let i = at + way; closed || (i > 0 && i < count - 1); i += way) {
        const point = points[(i + count) % count];
        const ahead = way * ((point.x - corner.x) * point.wayX + (point.y - corner.y) * point.wayY);
        if (ahead > SIDE_SPACING / 2 || (point.wayX === 0 && point.wayY === 0)) break;
        dropped.add(point);
      }
    }
  });
  return points.filter((point) => !dropped.has(point));
}
